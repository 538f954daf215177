package org.perfusionlexicon.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Dataset;
import org.perfusionlexicon.api.value.Scalar;

class GlobTest extends FileTestBase {
  private void volume(int number, String keys) {
    write("dyn_" + number + ".nii", new NiftiBytes(1, 1, 1).shortAt(352, number).build());
    write("dyn_" + number + ".json", "{" + keys.replace('\'', '"') + "}");
  }

  /** A file of two volumes, which hold the value and 2. */
  private void run(String name, int value, String keys) {
    write(name + ".nii", new NiftiBytes(1, 1, 1, 2).shortAt(352, value).build());
    write(name + ".json", "{" + keys.replace('\'', '"') + "}");
  }

  @Test
  void stretchesOfAScanJoinInTheOrderOfTheirClocks() {
    run("pre", 7, "'AcquisitionTime': '10:00:00', 'RepetitionTime': 3");
    run("post", 8, "'AcquisitionTime': '10:00:40', 'RepetitionTime': 20");
    Dataset read = read("p*.nii");
    assertThat(read.image().read(0)[0]).containsExactly(7, 2, 8, 2);
    assertThat(times(read)).containsExactly(0, 3, 40, 60);
    assertThat(read.warnings()).isEmpty();
    run("post", 8, "'AcquisitionTime': '10:00:01', 'RepetitionTime': 20");
    refusal("p*.nii").hasMessageContaining("began before");
    run("post", 8, "'RepetitionTime': 3");
    assertThat(read("p*.nii").image().grid()).isEmpty();
    assertThat(read("p*.nii").warnings()).singleElement().asString().contains("post.nii, pre.nii");
  }

  @Test
  void repeatsOfEachAngleKeepTheirAngle() {
    run("vfa2", 7, "'FlipAngle': 2, 'RepetitionTime': 0.004");
    run("vfa15", 8, "'FlipAngle': 15, 'RepetitionTime': 0.004");
    assertThat(setting(read("vfa*.nii"), "FlipAngle")).containsExactly(2, 2, 15, 15);
    assertThat(setting(read("vfa*.nii"), "RepetitionTimeExcitation")).containsExactly(0.004);
  }

  @Test
  void echoesAndKindsOfImageMustBePicked() {
    run("a_e1", 7, "'EchoTime': 0.002");
    run("a_e2", 8, "'EchoTime': 0.03");
    refusal("a*.nii").hasMessageContaining("signal.echo=1");
    assertThat(pick("a*.nii", "echo", "2").image().read(0)[0]).containsExactly(8, 2);
    run("b1", 7, "'ImageType': ['DERIVED', 'W']");
    run("b2", 8, "'ImageType': ['DERIVED', 'F']");
    refusal("b*.nii").hasMessageContaining("signal.part=water");
    assertThat(pick("b*.nii", "part", "fat").image().read(0)[0]).containsExactly(8, 2);
  }

  @Test
  void philipsFilesOnTheirDisplayScalesGetAWarning() {
    String keys = "'Manufacturer': 'Philips', 'ConversionSoftware': 'dcm2niix', 'FlipAngle': ";
    List.of(2, 9).forEach(flip -> volume(flip, keys + flip));
    assertThat(read("dyn_*.nii").warnings()).singleElement().asString().contains("share no scale");
  }

  @Test
  void filesComeInNaturalOrderAndTheirClocksCrossMidnight() {
    volume(10, "'AcquisitionTime': '00:00:04.5', 'RepetitionTime': 0.004");
    volume(9, "'AcquisitionTime': '23:59:59.5', 'RepetitionTime': 0.004");
    volume(8, "'AcquisitionTime': '23:59:55', 'RepetitionTime': 0.004");
    Dataset read = read("dyn_*");
    assertThat(read.image().read(0)[0]).containsExactly(8, 9, 10);
    assertThat(times(read)).containsExactly(0, 4.5, 9.5);
    assertThat(setting(read, "RepetitionTimeExcitation")).containsExactly(0.004);
    assertThat(storage.exists(folder + "/dyn_[89].nii")).isTrue();
    assertThat(storage.exists(folder + "/other*.nii")).isFalse();
    assertThat(List.of("[1, 2]", "a*exp(-b*x)", "{a: 1}", "", "[z-a]", "\0"))
        .noneMatch(storage::exists);
  }

  @Test
  void settingsThatDifferBecomeVectors() {
    volume(2, "'FlipAngle': 2, 'EchoTime': 0.002, 'AcquisitionTime': '10:05:00'");
    volume(15, "'FlipAngle': 15, 'EchoTime': 0.002, 'AcquisitionTime': '10:00:00'");
    Dataset read = read("dyn_*.nii");
    assertThat(setting(read, "FlipAngle")).containsExactly(2, 15);
    assertThat(read.settings().get("EchoTime")).isInstanceOf(Scalar.class);
    assertThat(read.image().grid()).isEmpty();
  }

  @Test
  void aGapInTheNumbersForbidsEvenTimes() {
    List.of(1, 2, 4).forEach(number -> volume(number, "'RepetitionTime': 3"));
    assertThat(read("dyn_*.nii").image().grid()).isEmpty();
    assertThat(read("dyn_*.nii").warnings())
        .singleElement()
        .asString()
        .contains("dyn_2.nii", "dyn_4.nii");
    volume(3, "'RepetitionTime': 3");
    assertThat(times(read("dyn_*.nii"))).containsExactly(0, 3, 6, 9);
  }

  @Test
  void namesOutOfTimeOrderAndOddShapesAreRefused() {
    volume(1, "'AcquisitionTime': '10:00:05'");
    volume(2, "'AcquisitionTime': '10:00:00'");
    refusal("dyn_*.nii").hasMessageContaining("taken before");
    write("dyn_3.nii", new NiftiBytes(2, 1, 1).build());
    refusal("dyn_*.nii").hasMessageContainingAll("2 x 1 x 1", "1 x 1 x 1");
  }
}
