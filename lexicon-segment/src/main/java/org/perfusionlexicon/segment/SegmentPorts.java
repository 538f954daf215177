package org.perfusionlexicon.segment;

import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;

/** The ports that the segmentation processes share. */
final class SegmentPorts {
  static final In<Image> DATA = In.image("data", Q.DATA).allowingMissing();
  static final In<Mask> GIVEN_MASK =
      In.mask("mask", Q.BINARY_MASK).alsoCalled("Q.SE1.002", "Q.SE1.003");
  static final Out<Mask> MASK = Out.of("mask", Q.BINARY_MASK, Mask.class);

  private SegmentPorts() {}
}
