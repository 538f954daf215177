package org.perfusionlexicon.api.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.InputException;

class GeometryTest {
  @ParameterizedTest
  @CsvSource({
    "2048, 2048, 1024",
    "65536, 65536, 1",
    "2097152, 2097152, 4194304",
    "-2, -3, 1",
    "4, 0, 1"
  })
  void refusesASizeThatCannotBeIndexed(int nx, int ny, int nz) {
    assertThatThrownBy(() -> Geometry.of(nx, ny, nz))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(nx + " x " + ny + " x " + nz);
  }

  @Test
  void takesALargeSizeThatCan() {
    assertThat(Geometry.of(1024, 1024, 1024).size()).isEqualTo(1 << 30);
  }
}
