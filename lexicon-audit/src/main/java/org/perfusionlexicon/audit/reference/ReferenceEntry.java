package org.perfusionlexicon.audit.reference;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.perfusionlexicon.api.Catalogue;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.document.PipelineFile;

/** Explains one code, or what one pipeline takes, in plain text. */
public final class ReferenceEntry {
  private static final int WIDTH = 96;

  private final StringBuilder page = new StringBuilder();

  private ReferenceEntry() {}

  /** The entry of a code or a notation. */
  public static String of(String name, Registry registry) {
    ReferenceEntry entry = new ReferenceEntry();
    entry.showCode(name, registry);
    return entry.page.toString();
  }

  /** The inputs and outputs of a pipeline. */
  public static String of(PipelineFile pipeline) {
    ReferenceEntry entry = new ReferenceEntry();
    entry.show(pipeline);
    return entry.page.toString();
  }

  private void line(String text) {
    page.append(text).append('\n');
  }

  private void showCode(String name, Registry registry) {
    List<Process> processes = registry.candidates(name);
    if (name.startsWith("Q.")) {
      show(registry.quantity(name), registry);
    } else if (processes.isEmpty()
        && Catalogue.find(name)
            .filter(entry -> entry.code().equals(Catalogue.canonical(name)))
            .isPresent()) {
      String code = Catalogue.canonical(name);
      line(code + "  " + Catalogue.find(name).orElseThrow().name());
      paragraph(
          "",
          "The place for a method outside the lexicon, written "
              + code
              + "/<name>. A plug-in can add one.");
      paragraph(
          "Installed: ",
          registry.processes().keySet().stream()
              .filter(other -> other.startsWith(code))
              .collect(Collectors.joining(", ")));
    } else {
      (processes.isEmpty() ? List.of(registry.find(name, process -> true)) : processes)
          .forEach(process -> show(process.signature()));
    }
  }

  private void show(Signature signature) {
    line(signature.code() + "  " + signature.name());
    Explanation.remarks(signature)
        .forEach((label, text) -> paragraph(label.isEmpty() ? "" : label + ": ", text));
    for (boolean outputs : List.of(false, true)) {
      line(outputs ? "\nOutputs" : "\nInputs");
      signature.ports().stream()
          .filter(port -> (port instanceof Out) == outputs)
          .map(Explanation::of)
          .forEach(
              row ->
                  entry(
                      row.name(),
                      Stream.of(row.code() + " " + row.meaning(), row.takes(), row.fallback())
                          .filter(part -> !part.isBlank())
                          .collect(Collectors.joining("; "))
                          .strip()));
    }
    line("");
  }

  private void show(Quantity quantity, Registry registry) {
    line(quantity + "  " + quantity.name());
    paragraph(
        "Unit: ", quantity.unit().isStated() ? quantity.unit().toString() : "varies with the data");
    Catalogue.find(quantity.code())
        .filter(entry -> entry.code().equals(quantity.code()))
        .ifPresent(
            entry -> {
              paragraph("Notation: ", entry.notation());
              paragraph("Also called: ", entry.alternativeNames());
              paragraph("On the printed entry: ", entry.note());
            });
    List<Signature> all = registry.processes().values().stream().map(Process::signature).toList();
    paragraph(
        "Given by: ",
        all.stream()
            .filter(s -> s.outputs().stream().anyMatch(port -> port.quantity().matches(quantity)))
            .map(Signature::code)
            .collect(Collectors.joining(", ")));
    paragraph(
        "Taken by: ",
        all.stream()
            .filter(s -> s.inputs().stream().anyMatch(port -> port.quantity().matches(quantity)))
            .map(Signature::code)
            .collect(Collectors.joining(", ")));
  }

  private void show(PipelineFile pipeline) {
    line(pipeline.root().textAt("name"));
    paragraph("", pipeline.root().textAt("description"));
    line("\nInputs");
    pipeline.inputs().forEach((input, keys) -> entry(input, Explanation.of(keys)));
    paragraph("Outputs: ", String.join(", ", pipeline.root().section("outputs").keySet()));
  }

  private void paragraph(String label, String text) {
    if (!text.isBlank()) {
      line("\n" + wrapped(label + text.strip(), ""));
    }
  }

  private void entry(String key, String text) {
    String indent = " ".repeat(20);
    line(
        String.format("  %-17s ", key)
            + (key.length() > 17 ? "\n" + indent : "")
            + wrapped(text, indent));
  }

  private static String wrapped(String text, String indent) {
    return Pattern.compile("\\S.{0," + (WIDTH - indent.length() - 1) + "}(?=\\s|$)|\\S+")
        .matcher(text.replaceAll("\\s+", " "))
        .results()
        .map(line -> line.group())
        .collect(Collectors.joining("\n" + indent));
  }
}
