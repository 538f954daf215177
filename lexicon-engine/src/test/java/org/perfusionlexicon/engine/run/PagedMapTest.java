package org.perfusionlexicon.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.support.ScratchStore;

class PagedMapTest {
  @ParameterizedTest
  @CsvSource({
    "1, 0, 90000",
    "1, 100000, 90000",
    "7, 100000, 20000",
    "7, 100000000, 20000",
    "20000, 0, 12"
  })
  void givesBackWhatWasPutOnTheHeapOrInTheFileAndNanElsewhere(int width, long heapBytes, int size) {
    ScratchStore scratch = new ScratchStore(heapBytes);
    List<PagedMap> maps =
        List.of(new PagedMap(scratch, width, Float.NaN), new PagedMap(scratch, width, Float.NaN));
    IntPredicate inside = voxel -> voxel % 3 != 0 && (voxel < size / 4 || voxel > 3 * size / 4);
    int[] all = IntStream.range(0, size).filter(inside).toArray();
    for (int from = 0; from < all.length; from += 100) {
      int[] block = Arrays.copyOfRange(all, from, Math.min(from + 100, all.length));
      for (int m = 0; m < maps.size(); m++) {
        int shift = m;
        maps.get(m)
            .put(
                block,
                Arrays.stream(block)
                    .flatMap(voxel -> IntStream.range(voxel + shift, voxel + shift + width))
                    .asDoubleStream()
                    .toArray());
      }
    }

    int[] voxels = new Random(1).ints(40, 0, size).toArray();
    for (int m = 0; m < maps.size(); m++) {
      Image.Source source = maps.get(m).finish(Unit.parse("min"));
      double[][] frames = new double[width][voxels.length];
      source.readFrames(voxels, frames);
      double[][] rows = source.read(voxels);
      Mask some = Mask.of(Geometry.of(size, 1, 1), voxel -> voxel % 997 == 1 || voxel == size - 1);
      List<double[]> scanned = new ArrayList<>();
      source.scan(some, (voxel, values) -> scanned.add(values));
      assertThat(scanned).containsExactly(source.read(some.voxels().toArray()));
      for (int i = 0; i < voxels.length; i++) {
        double first = inside.test(voxels[i]) ? voxels[i] + m : Double.NaN;
        assertThat(rows[i])
            .isEqualTo(IntStream.range(0, width).mapToDouble(j -> 60 * (first + j)).toArray());
        assertThat(new double[] {frames[width - 1][i]}).containsExactly(rows[i][width - 1]);
      }
    }
  }
}
