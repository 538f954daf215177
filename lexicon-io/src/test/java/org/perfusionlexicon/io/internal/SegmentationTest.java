package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentationTest extends FileTestBase {
  private String save(String sizes, String keys, String voxels) {
    String header = String.join(" ;", "NRRD0005", "type: uchar", "encoding: text", sizes, keys);
    return write("m.seg.nrrd", header.replace(" ;", "\n") + "\n\n" + voxels);
  }

  private String layered(String keys) {
    return save(
        "dimension: 4\nsizes: 2 4 1 1\nkinds: list domain domain domain",
        keys,
        "1 0  2 1  0 1  0 0");
  }

  private double[] mask(String file, String segment) {
    return Arrays.stream(values(pick(file, "segment", segment).image()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static String segment(int index, String name, int layer, int label) {
    return String.format(
        Locale.ROOT,
        "Segment%1$d_Name:=%2$s ;Segment%1$d_Layer:=%3$d ;Segment%1$d_LabelValue:=%4$d ;",
        index,
        name,
        layer,
        label);
  }

  @Test
  void overlappingSegmentsArePickedByName() {
    String file =
        layered(
            segment(0, "Läsion", 0, 1)
                + segment(1, "left kidney", 0, 2)
                + segment(2, "aorta", 1, 1)
                + "#");
    assertThat(mask(file, "läsion")).containsExactly(1, 0, 0, 0);
    assertThat(mask(file, "left kidney")).containsExactly(0, 1, 0, 0);
    assertThat(mask(file, "aorta")).containsExactly(0, 1, 1, 0);
    assertThat(mask(file, "[aorta, Läsion]")).containsExactly(1, 1, 1, 0);
    refusal(file).hasMessageContainingAll("2 layers", "'left kidney'", ".segment=");
    assertThatThrownBy(() -> mask(file, "liver"))
        .hasMessageContainingAll("no segment 'liver'", "'aorta'");
  }

  @Test
  void anOlderFileHasALayerForEachSegment() {
    assertThat(mask(layered("Segment0_Name:=a ;Segment1_Name:=b"), "a"))
        .containsExactly(1, 1, 0, 0);
  }

  @Test
  void oneLayerKeepsItsLabelsAndItsCroppedGrid() {
    String file =
        save(
            "dimension: 3 ;sizes: 3 1 1 ;space: RAS ;space directions: (2,0,0) (0,2,0) (0,0,2)"
                + " ;space origin: (6,8,4)",
            segment(0, "a", 0, 1) + segment(1, "b", 0, 2) + "#",
            "2 0 1");
    assertThat(mask(file, "")).containsExactly(2, 0, 1);
    assertThat(mask(file, "b")).containsExactly(1, 0, 0);
    assertThat(pick(file, "segment", "b").image().geometry())
        .isEqualTo(read(file).image().geometry());
  }

  @ParameterizedTest
  @CsvSource({"0 1 2, false", "1 2 3, false", "0 2 4, true"})
  void aSequenceThatOnlyCountsItsVolumesHasNoTimes(String index, boolean timed) {
    String file =
        save(
            "dimension: 4 ;sizes: 3 1 1 1 ;kinds: list domain domain domain ;units: \"s\"",
            "axis 0 index values:=" + index,
            "1 2 3");
    assertThat(read(file).image().grid().isPresent()).isEqualTo(timed);
  }
}
