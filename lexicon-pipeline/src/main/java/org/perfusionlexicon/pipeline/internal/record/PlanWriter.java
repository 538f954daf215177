package org.perfusionlexicon.pipeline.internal.record;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.engine.bind.Binding;
import org.perfusionlexicon.engine.bind.Literals;
import org.perfusionlexicon.engine.bind.Node;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.plan.PlanInput;
import org.perfusionlexicon.engine.plan.Preparation;

/** Writes a plan as a pipeline that needs no arguments and leaves nothing to a default. */
public final class PlanWriter {
  private PlanWriter() {}

  /**
   * The pipeline, as plain maps, lists and text.
   *
   * @param folder what file names are to be relative to
   */
  static Map<String, Object> pipeline(Plan plan, Path folder, KeptInputs kept) {
    Map<String, Object> inputs = new LinkedHashMap<>();
    plan.inputs().forEach(input -> inputs.put(input.name(), input(input, folder, kept)));
    Map<String, Object> steps = new LinkedHashMap<>();
    plan.steps().forEach(step -> steps.put(step.name(), method(step.node())));
    plan.relabels()
        .forEach(
            relabel -> steps.put(relabel.to().name(), labelled(relabel.from(), relabel.to(), "")));
    Map<String, Object> outputs = new LinkedHashMap<>();
    plan.outputs()
        .forEach(
            output ->
                outputs.put(output.name(), labelled(output.wire(), output.wire(), output.note())));
    Map<String, Object> report = new LinkedHashMap<>();
    plan.report().forEach((key, wire) -> report.put(key, "$" + wire.name()));
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("format", PipelineFile.FORMAT);
    root.put("name", plan.name());
    root.put("description", plan.description());
    root.put("inputs", inputs);
    root.put("steps", steps);
    plan.mask().ifPresent(wire -> root.put("mask", "$" + wire.name()));
    plan.perRegion().ifPresent(wire -> root.put("per_region", "$" + wire.name()));
    root.put("outputs", outputs);
    root.put("report", report);
    return root;
  }

  private static Map<String, Object> input(PlanInput input, Path folder, KeptInputs kept) {
    Map<String, Object> keys = new LinkedHashMap<>();
    Map<String, Object> recorded = new TreeMap<>(Map.of("origin", input.origin()));
    keys.put("quantity", input.wire().quantity().toString());
    keys.putAll(input.rules());
    input.grid().ifPresent(grid -> keys.put("grid", "$" + grid.name()));
    Value value = input.value().orElseThrow();
    if (input.file().isPresent()) {
      PlanInput.File file = input.file().get();
      keys.put("default", (relative(file.name(), folder) + " " + file.unit()).strip());
      if (value instanceof Curve) {
        keys.put("shared", "true");
      }
      recorded.putAll(file.picks());
      if (!file.unit().isEmpty()) {
        recorded.put("typed_unit", file.unit());
      }
      recorded.put("unit", input.wire().unit().toString());
      recorded.put("grid_unit", input.wire().gridUnit().toString());
      if (input.grid().isEmpty() && input.wire().type() == Curve.class) {
        recorded.put("timing", file.timing());
      }
    } else if (!(value instanceof Image)) {
      keys.put("default", Literals.write(value));
    } else {
      kept.file(input.name()).ifPresent(file -> keys.put("default", file));
      recorded.put("unit", input.wire().unit().toString());
      recorded.put("grid_unit", input.wire().gridUnit().toString());
    }
    recorded.putAll(input.preparation().entries());
    if (kept.file(input.name()).isPresent()) {
      // A mask is kept as it was picked, so a replay must not pick from it again.
      recorded.keySet().removeAll(List.of(Preparation.LABEL, Preparation.THRESHOLD));
    }
    keys.put("recorded", recorded);
    return keys;
  }

  /** A file, a folder or a glob, as an absolute name with its folder's links resolved. */
  static String absolute(String name) {
    int wildcard = name.replaceAll("[?\\[{]", "*").indexOf('*');
    int cut =
        Math.max(
                name.lastIndexOf('/', wildcard < 0 ? name.length() : wildcard),
                name.lastIndexOf(
                    java.io.File.separatorChar, wildcard < 0 ? name.length() : wildcard))
            + 1;
    try {
      return ResultFolder.realPath(Path.of(name.substring(0, cut)))
              .toString()
              .replace('\\', '/')
              .replaceFirst("/$", "")
          + "/"
          + name.substring(cut);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String relative(String name, Path folder) {
    List<String> to = List.of(absolute(name).split("/"));
    List<String> from = List.of(folder.toString().replace('\\', '/').split("/"));
    int common = 0;
    while (common < Math.min(to.size(), from.size()) && to.get(common).equals(from.get(common))) {
      common++;
    }
    return common == 0
        ? String.join("/", to)
        : "../".repeat(from.size() - common) + String.join("/", to.subList(common, to.size()));
  }

  private static Map<String, Object> method(Node node) {
    Map<String, Object> ports = new LinkedHashMap<>(Map.of("process", node.signature().code()));
    Map<String, Object> defaults = new LinkedHashMap<>();
    for (Port port : node.signature().ports()) {
      if (port instanceof Out) {
        continue;
      }
      node.binding(port)
          .filter(binding -> binding.origin() != Binding.Origin.SUPPLIED)
          .ifPresent(
              binding ->
                  (binding.origin() == Binding.Origin.DEFAULT ? defaults : ports)
                      .put(port.name(), source(binding.source())));
    }
    if (!defaults.isEmpty()) {
      ports.put("defaults", defaults);
    }
    return ports;
  }

  private static Object source(Binding.Source source) {
    if (source instanceof Binding.Constant constant) {
      return Literals.write(constant.value());
    }
    if (source instanceof Binding.Wired wired) {
      return "$" + wired.wire().name();
    }
    return source instanceof Binding.Nested nested
        ? method(nested.node())
        : source instanceof Binding.Free free ? free.written() : "fit";
  }

  private static Map<String, Object> labelled(Wire from, Wire to, String note) {
    Map<String, Object> keys = new LinkedHashMap<>(Map.of("value", "$" + from.name()));
    keys.put("quantity", to.quantity().toString());
    if (to.unit().isStated()) {
      keys.put("unit", to.unit().toString());
    }
    if (!note.isEmpty()) {
      keys.put("note", note);
    }
    return keys;
  }
}
