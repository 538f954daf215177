package org.perfusionlexicon.models.internal.kinetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.ProcessCall;

class KineticInputsTest {
  private static final Curve AIF = Tissues.bolus(Tissues.even(31, 2));
  private static final ProcessCall TOFTS = Tissues.call("M.IC1.005", AIF);

  @Test
  void refusesAnAifThatEndsTooSoonUnlessTheDelayCoversIt() {
    ProcessCall longer = TOFTS.with("times", "[0, 30, 75] s");
    assertThatThrownBy(longer::run)
        .hasMessageContaining("the AIF ends at 60 s")
        .hasMessageContaining("75 s");
    assertThat(longer.with("Ta", "15 s").run().status()).isEqualTo(Status.OK);
    assertThat(TOFTS.with("Ta", "-10 s").run().status()).isEqualTo(Status.OK);
    assertThatThrownBy(TOFTS.with("Ta", "-50 s")::run).hasMessageContaining("the AIF ends at 60 s");
  }

  @Test
  void refusesTimesThatDoNotAscend() {
    assertThatThrownBy(TOFTS.with("times", "[0, 30, 30] s")::run)
        .hasMessageContaining("does not ascend");
    assertThatThrownBy(TOFTS.with("aif", Tissues.bolus(new double[] {0, 9, 3}))::run)
        .hasMessageContaining("the AIF does not ascend");
  }

  @Test
  void refusesToFitAgainstAnAifOfZeros() {
    double[] times = Tissues.even(10, 2);
    assertThatThrownBy(
            () -> Tissues.function(TOFTS.with("aif", Tissues.curve(times, t -> 0)), times))
        .hasMessageContaining("the AIF is zero");
  }

  @Test
  void refusesToFitOnOtherTimesThanThoseGiven() {
    assertThatThrownBy(
            () -> Tissues.function(TOFTS.with("times", "[0, 30] s"), new double[] {0, 1}))
        .hasMessageContaining("not those of the data");
  }

  @Test
  void minutesAndSecondsGiveTheSameCurve() {
    double[] minutes = Tissues.even(31, 2 / 60.0);
    assertThat(Tissues.values(TOFTS.with("times", Vector.of(minutes, "min"))))
        .containsExactly(Tissues.values(TOFTS), within(1e-12));
  }

  @Test
  void warnsOfVolumesOverTheWhole() {
    assertThat(TOFTS.with("ve", "97 %").run().status()).isEqualTo(Status.VOLUMES_OVER_ONE);
  }
}
