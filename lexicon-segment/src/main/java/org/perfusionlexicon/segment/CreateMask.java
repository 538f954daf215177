package org.perfusionlexicon.segment;

import org.perfusionlexicon.api.MethodPort;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Selector;
import org.perfusionlexicon.api.Signature;

/** Makes a mask by the segmentation method that is selected. */
final class CreateMask extends Selector {
  CreateMask() {
    super(
        Signature.of(
                "G.SE1.001",
                SegmentPorts.DATA,
                MethodPort.of("method", Process.class, "G.SE2")
                    .supplying("data", SegmentPorts.DATA),
                SegmentPorts.MASK)
            .describedAs(
                "A mask of an image's voxels, or of one curve's samples, made by the chosen"
                    + " method."));
  }
}
