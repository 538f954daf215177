package org.perfusionlexicon.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.api.value.Vector;
import org.perfusionlexicon.engine.block.Numbers;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.ScratchStore;
import org.perfusionlexicon.support.UnitRows;

/**
 * Gathers one result over all voxels. An image's numbers are kept as they will be written, in
 * single precision; a table's in full.
 */
final class ResultColumn {
  /**
   * A block's share of the result.
   *
   * @param numbers so many for each voxel, NaN where it has none
   * @param words each voxel's, if the result is a word; else empty
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Part(double[] numbers, @Nullable String[] words, @Nullable Vector grid) {}

  private final Plan.Output output;
  private final Geometry domain;
  private final Unit unit;
  private final boolean converts;
  private final ScratchStore scratch;
  private final List<String> words = new ArrayList<>();
  private int width;
  private @Nullable Vector grid;
  private @Nullable PagedMap map;
  private double[] table = new double[0];

  ResultColumn(Plan.Output output, Geometry domain, ScratchStore scratch) {
    this.output = output;
    this.domain = domain;
    this.unit = output.wire().unit();
    this.converts = !domain.isTable() && unit.toCoherent(1) != 1;
    this.scratch = scratch;
  }

  /** Takes the result out of a block, on any thread; none if no voxel has it. */
  @Nullable Part pack(EvaluatedBlock block) {
    int count = block.status().size();
    int first = 0;
    while (first < count && block.get(output.wire(), first) == null) {
      first++;
    }
    if (first == count) {
      return null;
    }
    Value example = Objects.requireNonNull(block.get(output.wire(), first));
    Part part = blank(example, count);
    double[][] rows = block.rowsAtHand(output.wire());
    if (rows != null && rows.length == 1) {
      System.arraycopy(rows[0], 0, part.numbers(), 0, count);
      BitSet failed = block.status().failed();
      for (int i = failed.nextSetBit(0); i >= 0; i = failed.nextSetBit(i + 1)) {
        part.numbers()[i] = Double.NaN;
      }
    } else {
      packValues(block, part);
    }
    if (converts) {
      UnitRows.fromCoherent(unit, part.numbers(), part.numbers().length);
    }
    return part;
  }

  private void packValues(EvaluatedBlock block, Part part) {
    int count = block.status().size();
    Arrays.fill(part.numbers(), Double.NaN);
    for (int i = 0; i < count; i++) {
      Value value = block.get(output.wire(), i);
      if (value instanceof Scalar scalar && part.numbers().length == count) {
        part.numbers()[i] = scalar.value();
      } else if (value != null) {
        packOther(value, part, i, count);
      }
    }
  }

  private void packOther(Value value, Part part, int position, int count) {
    if (value instanceof Text text) {
      part.words()[position] = text.text();
      return;
    }
    double[] row = new double[Numbers.count(value)];
    Numbers.copy(value, row);
    requireWidth(row.length, part.numbers().length / count);
    System.arraycopy(row, 0, part.numbers(), position * row.length, row.length);
  }

  private static Part blank(Value example, int count) {
    boolean worded = example instanceof Text;
    return new Part(
        new double[worded ? count : count * Numbers.count(example)],
        new String[worded ? count : 0],
        example instanceof Curve curve ? curve.grid() : null);
  }

  private void requireWidth(int found, int expected) {
    if (found != expected) {
      throw new InputException(
          "the result '"
              + output.name()
              + "' has "
              + expected
              + " values in one voxel and "
              + found
              + " in another, so it makes no map. Leave it out of the outputs.");
    }
  }

  /** Adds a block's share. Blocks come in order, on one thread. */
  void take(int[] voxels, @Nullable Part part) {
    if (part == null) {
      return;
    }
    double[] numbers = part.numbers();
    if (map == null && table.length == 0) {
      start(numbers.length / voxels.length, part.grid());
    }
    requireWidth(numbers.length / voxels.length, width);
    for (int i = 0; i < part.words().length; i++) {
      String word = part.words()[i];
      if (word != null) {
        if (!words.contains(word)) {
          words.add(word);
        }
        numbers[i] = words.indexOf(word);
      }
    }
    if (map != null) {
      map.put(voxels, numbers);
    } else {
      for (int i = 0; i < voxels.length; i++) {
        System.arraycopy(numbers, i * width, table, voxels[i] * width, width);
      }
    }
  }

  private void start(int numbersPerVoxel, @Nullable Vector points) {
    width = numbersPerVoxel;
    grid = points;
    if (domain.isTable()) {
      table = new double[domain.size() * width];
      Arrays.fill(table, Double.NaN);
    } else {
      map = new PagedMap(scratch, width, Float.NaN);
    }
  }

  Result finish() {
    if (map == null && table.length == 0) {
      start(1, null);
    }
    List<String> labels = words.stream().sorted().toList();
    Image image =
        labels.isEmpty()
            ? new Image(domain, width, unit, source(unit))
            : new Image(domain, width, Unit.ONE, levels(labels));
    return new Result(output, grid == null ? image : image.withGrid(grid), labels);
  }

  /** Each voxel's word as its place among the labels, from 1. */
  private Image.Source levels(List<String> labels) {
    int[] levels = words.stream().mapToInt(word -> labels.indexOf(word) + 1).toArray();
    Image.Source indices = source(Unit.ONE);
    return voxels -> {
      double[][] rows = indices.read(voxels);
      for (double[] row : rows) {
        row[0] = Double.isNaN(row[0]) ? row[0] : levels[(int) row[0]];
      }
      return rows;
    };
  }

  private Image.Source source(Unit stated) {
    if (map != null) {
      return map.finish(stated);
    }
    return voxels ->
        Arrays.stream(voxels)
            .mapToObj(voxel -> Arrays.copyOfRange(table, voxel * width, (voxel + 1) * width))
            .toArray(double[][]::new);
  }
}
