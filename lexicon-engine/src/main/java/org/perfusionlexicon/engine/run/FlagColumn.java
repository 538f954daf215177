package org.perfusionlexicon.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Flag;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.method.FitPorts;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.engine.block.BlockFlags;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.support.ParameterFlags;
import org.perfusionlexicon.support.ScratchStore;

/**
 * Gathers the flags over all voxels. Which names occur is known only at the end, so each voxel
 * stores the number of its set of flags, and the sets are given their bits afterwards.
 */
final class FlagColumn {
  // A map is written in single precision, which holds whole numbers of so many bits.
  private static final int MOST_BITS = 24;

  private final Map<List<Flag>, Integer> numbers = new HashMap<>();
  private final List<List<Flag>> sets = new ArrayList<>();
  private final PagedMap map;
  private int[] tally = new int[1];

  FlagColumn(ScratchStore scratch) {
    map = new PagedMap(scratch, 1, 0);
    number(List.of());
  }

  /** Adds a block's flags. Blocks come in order, on one thread. */
  void take(int[] voxels, BlockFlags flags) {
    if (flags.isEmpty()) {
      return;
    }
    double[] numbered = new double[voxels.length];
    // A block has few different sets, so a short list of them is quicker than a hash.
    long[] seen = new long[voxels.length];
    int[] seenNumbers = new int[voxels.length];
    int count = 0;
    for (int i = 0; i < voxels.length; i++) {
      long bits = flags.bits(i);
      if (bits != 0) {
        int at = 0;
        while (at < count && seen[at] != bits) {
          at++;
        }
        if (at == count) {
          seen[count] = bits;
          seenNumbers[count++] = number(flags.decode(bits));
        }
        numbered[i] = seenNumbers[at];
        tally[seenNumbers[at]]++;
      }
    }
    map.put(voxels, numbered);
  }

  /** A voxel that failed has no results for other flags to speak of, so it keeps only the cause. */
  private int number(List<Flag> raised) {
    List<Flag> causes = new ArrayList<>();
    for (Flag flag : raised) {
      if (flag.status().isFailure()) {
        causes.add(flag);
      }
    }
    List<Flag> kept = causes.isEmpty() ? raised : causes;
    Integer known = numbers.putIfAbsent(kept, sets.size());
    if (known != null) {
      return known;
    }
    sets.add(kept);
    tally = Arrays.copyOf(tally, sets.size());
    return sets.size() - 1;
  }

  Flags finish(Plan plan, Geometry domain) {
    Map<Flag, Integer> found = new HashMap<>();
    int doubtful = 0;
    for (int s = 0; s < sets.size(); s++) {
      boolean doubted = false;
      for (Flag flag : sets.get(s)) {
        found.put(flag, found.getOrDefault(flag, 0) + tally[s]);
        doubted |= flag.kind() != Flag.Kind.MINOR && !flag.status().isFailure();
      }
      doubtful += doubted ? tally[s] : 0;
    }
    Map<Flag, Integer> counts = new LinkedHashMap<>();
    found.entrySet().stream()
        .sorted(FlagColumn::inSummaryOrder)
        .forEach(entry -> counts.put(entry.getKey(), entry.getValue()));
    Map<String, Integer> bits = bits(bounds(plan), counts.keySet());
    Flags named = new Flags(Optional.empty(), bits, Collections.unmodifiableMap(counts), doubtful);
    return new Flags(Optional.of(image(domain, named)), bits, named.counts(), doubtful);
  }

  private static int inSummaryOrder(Map.Entry<Flag, Integer> a, Map.Entry<Flag, Integer> b) {
    int byKind = a.getKey().kind().compareTo(b.getKey().kind());
    int byCount = b.getValue().compareTo(a.getValue());
    return byKind != 0
        ? byKind
        : byCount != 0 ? byCount : a.getKey().name().compareTo(b.getKey().name());
  }

  /** The bounds of the fitted results come first, so that their bits are the same in a cohort. */
  private static Set<String> bounds(Plan plan) {
    Set<String> names = new LinkedHashSet<>();
    for (Plan.Output output : plan.outputs()) {
      if (output.wire().member() >= 0
          && plan.slots().get(output.wire().slot()) instanceof Plan.Produced produced) {
        Out<?> port = produced.step().node().signature().outputs().get(produced.output());
        if (port.name().equals(FitPorts.PARAMETERS.name())) {
          ParameterFlags flags =
              ParameterFlags.of(port.members().get(output.wire().member()).name(), 0);
          names.add(flags.atUpper().name());
          names.add(flags.atLower().name());
        }
      }
    }
    return names;
  }

  private static Map<String, Integer> bits(Set<String> reserved, Set<Flag> raised) {
    List<String> occurring = raised.stream().map(Flag::name).distinct().toList();
    List<String> names = Stream.concat(reserved.stream(), occurring.stream()).distinct().toList();
    if (names.size() > MOST_BITS) {
      names = new ArrayList<>(occurring.subList(0, Math.min(MOST_BITS, occurring.size())));
      if (occurring.size() > MOST_BITS) {
        names.set(MOST_BITS - 1, Flags.OTHERS);
      }
    }
    Map<String, Integer> bits = new LinkedHashMap<>();
    for (String name : names) {
      bits.put(name, 1 << bits.size());
    }
    return Collections.unmodifiableMap(bits);
  }

  private Image image(Geometry domain, Flags named) {
    int[] values = new int[sets.size()];
    for (int s = 0; s < values.length; s++) {
      for (Flag flag : sets.get(s)) {
        values[s] |= named.bit(flag);
      }
    }
    Image.Source stored = map.finish(Unit.ONE);
    if (sets.size() == 1) {
      return new Image(domain, 1, Unit.ONE, stored);
    }
    return new Image(
        domain,
        1,
        Unit.ONE,
        new Image.Source() {
          @Override
          public double[][] read(int[] voxels) {
            double[][] rows = stored.read(voxels);
            for (double[] row : rows) {
              row[0] = values[(int) row[0]];
            }
            return rows;
          }

          @Override
          public void readFrames(int[] voxels, double[][] frames) {
            stored.readFrames(voxels, frames);
            double[] row = frames[0];
            for (int i = 0; i < voxels.length; i++) {
              row[i] = values[(int) row[i]];
            }
          }
        });
  }
}
