package org.perfusionlexicon.engine.resolve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Port;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.engine.bind.Call;
import org.perfusionlexicon.engine.bind.CurveArguments;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.DocReader;
import org.perfusionlexicon.engine.document.PipelineFile;
import org.perfusionlexicon.support.Place;
import org.perfusionlexicon.support.PortLookup;

/**
 * A pipeline with what the user says of one run.
 *
 * @param arguments inputs, ports and replaced steps, by the name they were given under
 * @param loose arguments for any port of their name at any depth, as {@code calc} takes them
 * @param resample whether images on other grids are to be resampled to that of the data
 * @param dry whether only to read the pipeline, so that no file is opened
 * @param open whether, in reading, any input may yet be given, so that every alternative counts
 */
public record Request(
    PipelineFile file,
    Map<String, Doc> arguments,
    List<Call.Argument> loose,
    boolean byIndex,
    boolean resample,
    boolean dry,
    boolean open) {
  /** The name of the one step, and of the one output, of {@link #ofProcess}. */
  static final String SINGLE_STEP = "calc";

  /** To run. */
  public static Request of(PipelineFile file, Map<String, ?> arguments, boolean byIndex) {
    return new Request(file, docs(arguments), List.of(), byIndex, false, false, false);
  }

  /** With images on other grids resampled, or else refused. */
  public Request resampling(boolean wanted) {
    return new Request(file, arguments, loose, byIndex, wanted, dry, open);
  }

  /** Only to read, with every input counting as given. */
  public static Request dry(PipelineFile file, Map<String, ?> arguments) {
    return new Request(file, docs(arguments), List.of(), false, false, true, true);
  }

  /** Only to read what would run with these arguments and no others. */
  static Request dryRun(PipelineFile file, Map<String, ?> arguments) {
    return new Request(file, docs(arguments), List.of(), false, false, true, false);
  }

  /** To run one process, for all its outputs. */
  public static Request ofProcess(String code, Map<String, ?> ports, Registry registry) {
    List<Port> own =
        registry.candidates(code).stream()
            .flatMap(process -> process.signature().ports().stream())
            .toList();
    boolean takesCurve =
        own.stream()
            .anyMatch(
                port ->
                    port instanceof In<?> in
                        && (in.type() == Curve.class
                            || in.type() == Samples.class
                            || in.type() == Image.class));
    Map<String, Doc> arguments = new LinkedHashMap<>();
    Map<String, Doc> rest = new LinkedHashMap<>();
    docs(ports)
        .forEach(
            (key, value) -> {
              String head = Overrides.head(key);
              boolean isOwn =
                  registry.candidates(code).stream()
                          .anyMatch(
                              process ->
                                  PortLookup.find(process.signature().ports(), head).isPresent())
                      || (takesCurve && CurveArguments.isHalf(key));
              if (isOwn) {
                arguments.put(SINGLE_STEP + "." + key, value);
              } else {
                rest.put(key, value);
              }
            });
    Doc data = rest.get("Q.GE1.002");
    if (data != null && rest.containsKey("Q.GE1.001")) {
      rest.put(
          "Q.GE1.002",
          Doc.of(
              Map.of("data", data, "grid", Objects.requireNonNull(rest.remove("Q.GE1.001"))),
              data.place()));
    }
    Doc root =
        Doc.of(
            Map.of(
                "format",
                PipelineFile.FORMAT,
                "name",
                code,
                "steps",
                Map.of(SINGLE_STEP, Map.of("process", code)),
                "outputs",
                Map.of(SINGLE_STEP, "$" + SINGLE_STEP + ".*")),
            Place.NONE);
    List<Call.Argument> loose =
        rest.entrySet().stream()
            .map(
                entry ->
                    new Call.Argument(entry.getKey(), entry.getValue(), entry.getValue().place()))
            .toList();
    return new Request(new PipelineFile(root, null), arguments, loose, false, false, false, false);
  }

  private static Map<String, Doc> docs(Map<String, ?> arguments) {
    Map<String, Doc> docs = new LinkedHashMap<>();
    arguments.forEach((name, value) -> docs.put(name, DocReader.argument(name, value)));
    return docs;
  }
}
