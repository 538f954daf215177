package org.perfusionlexicon.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScratchStoreTest {
  private final byte[] bytes = new byte[200_000];

  private ScratchStore filled(long heapLimit) {
    new Random(1).nextBytes(bytes);
    ScratchStore store = new ScratchStore(heapLimit);
    for (int at = 0; at < bytes.length; at += 40_000) {
      store.write(at, ByteBuffer.wrap(bytes, at, 40_000));
    }
    return store;
  }

  private byte[] contents(ScratchStore store) {
    ByteBuffer read = ByteBuffer.allocate(bytes.length);
    store.read(0, read);
    return read.array();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 100_000, 1_000_000})
  void keepsItsBytesOnTheHeapOrOnDiskThroughAnInterrupt(long heapLimit) {
    try (ScratchStore store = filled(heapLimit)) {
      Thread.currentThread().interrupt();
      try {
        assertThat(contents(store)).isEqualTo(bytes);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(contents(store)).isEqualTo(bytes);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1_000_000})
  void saysSoOnceItIsClosed(long heapLimit) {
    ScratchStore store = filled(heapLimit);
    store.close();
    assertThatThrownBy(() -> contents(store)).hasMessageContaining("closed");
  }
}
