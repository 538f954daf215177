package org.perfusionlexicon.io.internal.raw;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.api.value.Unit;

class WindowedSourceTest {
  private static final int SIZE = 100_000_000;
  private static final int FRAMES = 5;

  private final AtomicLong samplesRead = new AtomicLong();

  /** Each sample of this storage is the lower 16 bits of three times its index. */
  private WindowedSource source(SampleType type) {
    Bytes bytes =
        () ->
            (position, target) -> {
              target.order(ByteOrder.BIG_ENDIAN);
              for (long index = position / 2; target.hasRemaining(); index++) {
                target.putShort((short) (3 * index));
                samplesRead.incrementAndGet();
              }
            };
    Encoding encoding = new Encoding(type, ByteOrder.BIG_ENDIAN, 2, 1);
    return new WindowedSource(
        Voxels.ofVolumes(new Payload(bytes, 0), encoding, SIZE, FRAMES), SIZE, Unit.ONE);
  }

  private static short stored(int voxel, int frame) {
    return (short) (3 * ((long) frame * SIZE + voxel));
  }

  @Test
  void readsVoxelsThatLieFarApartWithoutWhatLiesBetween() {
    int[] voxels =
        new Random(1)
            .ints(50, 0, SIZE - 20)
            .flatMap(first -> IntStream.of(first + 9, first, first + 1, first + 1, SIZE - 1))
            .toArray();
    double[][] curves = source(SampleType.INT16).read(voxels);
    for (int i = 0; i < voxels.length; i++) {
      for (int f = 0; f < FRAMES; f++) {
        assertThat(curves[i][f]).isEqualTo(2.0 * stored(voxels[i], f) + 1);
      }
    }
    assertThat(samplesRead.get()).isLessThan(10L * voxels.length * FRAMES);
  }

  @Test
  void servesRowsOfASparseMaskThatSpansTheImage() {
    int[] voxels =
        IntStream.concat(
                IntStream.range(0, 3000).map(i -> 7 * i), IntStream.range(SIZE - 9000, SIZE))
            .toArray();
    double[][] rows = new double[FRAMES][voxels.length];
    source(SampleType.UINT16).readFrames(voxels, rows);
    for (int f = 0; f < FRAMES; f++) {
      int frame = f;
      assertThat(rows[f])
          .isEqualTo(
              IntStream.of(voxels)
                  .mapToDouble(voxel -> 2.0 * Short.toUnsignedInt(stored(voxel, frame)) + 1)
                  .toArray());
    }
  }
}
