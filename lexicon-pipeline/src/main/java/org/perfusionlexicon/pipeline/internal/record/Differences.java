package org.perfusionlexicon.pipeline.internal.record;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.support.Storage;
import org.perfusionlexicon.support.TextFiles;

/** Finds the largest difference between two versions of a result. */
final class Differences {
  private static final int BLOCK = 4096;
  private static final Pattern CELL_END = Pattern.compile(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)");

  private double largest;
  private String where = "";
  private long others;

  private Differences() {}

  /** How the second differs from the first; empty if only their packing does. */
  static Optional<String> between(Path before, Path after, Storage storage) {
    Differences found = new Differences();
    String name = before.toString();
    try {
      if (name.endsWith(".nii.gz")) {
        found.compare(
            storage.read(name, List.of()).image(),
            storage.read(after.toString(), List.of()).image());
      } else if (name.endsWith(".csv")) {
        found.compare(
            TextFiles.read(before).lines().toList(), TextFiles.read(after).lines().toList());
      } else {
        return Optional.of("differs");
      }
    } catch (InputException e) {
      return Optional.of("differs (" + e.getMessage() + ")");
    }
    return found.largest == 0 && found.others == 0
        ? Optional.empty()
        : Optional.of(found.describe());
  }

  private String describe() {
    String rest = others + " values are present in one only, or are other words";
    return largest == 0
        ? "differs: " + rest
        : String.format(Locale.ROOT, "differs: the largest difference is %.3g%s", largest, where)
            + (others > 0 ? ", and " + rest : "");
  }

  private void compare(Image before, Image after) {
    Geometry geometry = before.geometry();
    if (geometry.size() != after.geometry().size() || before.frames() != after.frames()) {
      throw new InputException("it has another shape");
    }
    Unit unit = before.unit();
    for (int start = 0; start < geometry.size(); start += BLOCK) {
      int[] voxels = IntStream.range(start, Math.min(start + BLOCK, geometry.size())).toArray();
      double[][] a = before.read(voxels);
      double[][] b = after.read(voxels);
      for (int i = 0; i < voxels.length; i++) {
        int v = voxels[i];
        for (int frame = 0; frame < a[i].length; frame++) {
          compare(
              unit.fromCoherent(a[i][frame]),
              unit.fromCoherent(b[i][frame]),
              () ->
                  (unit.isPlain() ? "" : " " + unit)
                      + ", at voxel ("
                      + (v % geometry.nx() + 1)
                      + ", "
                      + (v / geometry.nx() % geometry.ny() + 1)
                      + ", "
                      + (v / geometry.nx() / geometry.ny() + 1)
                      + ")");
        }
      }
    }
  }

  private void compare(List<String> before, List<String> after) {
    if (before.size() != after.size() || before.isEmpty() || !before.get(0).equals(after.get(0))) {
      throw new InputException("it has other rows or columns");
    }
    String[] header = cells(before.get(0));
    for (int row = 1; row < before.size(); row++) {
      String[] a = cells(before.get(row));
      String[] b = cells(after.get(row));
      for (int i = 0; i < Math.min(header.length, Math.min(a.length, b.length)); i++) {
        String place = ", in " + header[i] + " at line " + (row + 1);
        if (!a[i].equals(b[i])) {
          if (Double.isNaN(number(a[i])) && Double.isNaN(number(b[i]))) {
            others++;
          } else {
            compare(number(a[i]), number(b[i]), () -> place);
          }
        }
      }
    }
  }

  private static String[] cells(String line) {
    return line.contains("\"") ? CELL_END.split(line, -1) : line.split(",", -1);
  }

  private static double number(String cell) {
    return Literals.isLiteral(cell) && Literals.parse(cell) instanceof Scalar scalar
        ? scalar.value()
        : Double.NaN;
  }

  private void compare(double before, double after, Supplier<String> place) {
    if (Double.isNaN(before) != Double.isNaN(after)) {
      others++;
    } else if (Math.abs(after - before) > largest) {
      largest = Math.abs(after - before);
      where = place.get();
    }
  }
}
