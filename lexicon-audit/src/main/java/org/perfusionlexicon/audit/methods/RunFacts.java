package org.perfusionlexicon.audit.methods;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.engine.Product;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Outcome;

/**
 * What is known of a run beside its plan.
 *
 * @param plugins each plug-in that was used, with the start of its digest
 * @param item {@code voxel} or {@code curve}, whichever the results are for
 * @param counts how many of those have each status, by its reason
 */
record RunFacts(
    Map<String, String> versions,
    List<String> plugins,
    String item,
    Map<String, Integer> counts,
    List<String> notes,
    Acquisition acquisition,
    GivenPorts givenPorts) {
  private static final int DIGEST_SHOWN = 12;

  static RunFacts of(Plan plan, List<Plugin> plugins) {
    return new RunFacts(
        Product.versions(),
        plan.used(plugins).stream().map(plugin -> plugin(plugin.name(), plugin.sha256())).toList(),
        plan.domain()
                .map(domain -> !domain.isTable() && plan.perRegion().isEmpty())
                .orElseGet(() -> plan.inputs().stream().anyMatch(input -> input.value().isEmpty()))
            ? "voxel"
            : "curve",
        Map.of(),
        List.of(),
        Acquisition.of(plan),
        GivenPorts.of(plan));
  }

  static RunFacts of(Outcome outcome, List<Plugin> plugins) {
    RunFacts planned = of(outcome.plan(), plugins);
    Map<String, Integer> counts = new LinkedHashMap<>();
    outcome.counts().forEach((status, count) -> counts.put(status.reason(), count));
    return new RunFacts(
        planned.versions(),
        planned.plugins(),
        planned.item(),
        counts,
        outcome.notes(),
        planned.acquisition(),
        planned.givenPorts());
  }

  /** Reads them from the root of a {@code run.json}. */
  static RunFacts of(Doc root, Plan plan) {
    Map<String, String> versions = new TreeMap<>();
    root.section("versions").forEach((key, value) -> versions.put(key, value.text()));
    Map<String, Integer> counts = new LinkedHashMap<>();
    root.section("status")
        .forEach(
            (reason, count) -> {
              if (count.text().matches("\\d{1,9}")) {
                counts.put(reason, Integer.valueOf(count.text()));
              }
            });
    return new RunFacts(
        versions,
        items(root, "plugins")
            .map(plugin -> plugin(plugin.textAt("name"), plugin.textAt("sha256")))
            .toList(),
        root.section("results").containsKey("status.nii.gz") ? "voxel" : "curve",
        counts,
        items(root, "notes").map(Doc::text).toList(),
        Acquisition.of(root, plan),
        GivenPorts.of(root));
  }

  String version(String key) {
    return versions.getOrDefault(key, "unknown");
  }

  /** How many voxels were analysed, and why any failed or are doubtful; empty if nothing ran. */
  String tally() {
    int all =
        counts.values().stream().mapToInt(Integer::intValue).sum()
            - counts.getOrDefault(Status.OUTSIDE_MASK.reason(), 0);
    if (all < 2) {
      return "";
    }
    List<String> failed = reasons(true);
    List<String> doubtful = reasons(false);
    return "Of "
        + all
        + " "
        + item
        + "s analysed, "
        + (failed.isEmpty() ? "none failed" : "no result was given for " + Words.list(failed))
        + (doubtful.isEmpty() ? "" : "; results were kept but flagged for " + Words.list(doubtful))
        + ".";
  }

  private List<String> reasons(boolean failures) {
    return Arrays.stream(Status.values())
        .filter(
            status ->
                status != Status.OK
                    && status != Status.OUTSIDE_MASK
                    && status.isFailure() == failures
                    && counts.getOrDefault(status.reason(), 0) > 0)
        .map(status -> counts.get(status.reason()) + " (" + status.reason() + ")")
        .toList();
  }

  private static Stream<Doc> items(Doc root, String key) {
    return root.get(key).filter(Doc::isList).stream().flatMap(list -> list.items().stream());
  }

  private static String plugin(String name, String sha256) {
    return name + " (SHA-256 " + sha256.substring(0, Math.min(DIGEST_SHOWN, sha256.length())) + ")";
  }
}
