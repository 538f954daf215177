package org.perfusionlexicon.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberSpoolTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4096, 8193, 300_000})
  void spoolsThatShareAStoreEachGiveBackTheirNumbers(int size) {
    double[] numbers = new Random(1).doubles(size).toArray();
    try (ScratchStore store = NumberSpool.store()) {
      NumberSpool spool = new NumberSpool(store);
      NumberSpool negated = new NumberSpool(store);
      for (double number : numbers) {
        spool.add(number);
        negated.add(-number);
      }
      assertThat(DoubleStream.generate(spool.inOrder()).limit(size).toArray()).isEqualTo(numbers);
      DoubleStream.Builder chunked = DoubleStream.builder();
      negated.forEach(chunk -> DoubleStream.of(chunk).forEach(number -> chunked.add(-number)));
      assertThat(chunked.build().toArray()).isEqualTo(numbers);
    }
  }
}
