package org.perfusionlexicon.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.perfusionlexicon.api.InputException;

class JobsTest {
  @Test
  void oneThreadMeansTheCallers() {
    try (Jobs jobs = new Jobs(1)) {
      assertThat(jobs.map(List.of(1, 2), item -> Thread.currentThread()))
          .containsOnly(Thread.currentThread());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void resultsComeInOrderAndAFailureAsItWasThrown(int threads) {
    InputException fault = new InputException("a fault.");
    try (Jobs jobs = new Jobs(threads)) {
      assertThat(jobs.map(List.of(1, 2, 3, 4), item -> item * item)).containsExactly(1, 4, 9, 16);
      assertThatThrownBy(
              () ->
                  jobs.map(
                      List.of(1),
                      item -> {
                        throw fault;
                      }))
          .isSameAs(fault);
    }
  }
}
