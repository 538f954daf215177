package org.perfusionlexicon.pipeline.internal.report;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Status;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Parameters;
import org.perfusionlexicon.api.value.Samples;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.api.value.Text;
import org.perfusionlexicon.api.value.Value;
import org.perfusionlexicon.audit.check.AuditReport;
import org.perfusionlexicon.audit.methods.Methods;
import org.perfusionlexicon.engine.Product;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.bind.Wire;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.run.Outcome;
import org.perfusionlexicon.engine.run.Result;

/** {@code report.html}: gathers what the page shows of a run. */
final class Report {
  static final String FILE = "report.html";
  private static final int MOST_BYTES = 20_000_000;
  private static final int MOST_CURVES = 2000;
  private static final int MOST_SHARED_CURVES = 4;
  private static final int MOST_REGION_ROWS = 2000;

  private final Outcome outcome;
  private final Plan plan;
  private final Shown shown;
  private final Redaction redaction;
  private final Map<String, Object> data = new LinkedHashMap<>();

  private Report(Outcome outcome) {
    this.outcome = outcome;
    this.plan = outcome.plan();
    this.shown = new Shown(outcome);
    this.redaction = new Redaction(plan);
  }

  /** Writes the page, which needs no other file. */
  static void write(
      Outcome outcome, RegionStatistics regions, Registry registry, OutputStream stream) {
    Report report = new Report(outcome);
    report.addAccount(registry);
    report.addSharedResults();
    outcome.status().ifPresent(report::addVoxels);
    report.addRegions(regions.rows());
    report.data.put("sections", Section.of(report.shown));
    if (HtmlPage.write(report.data, stream) > MOST_BYTES) {
      throw new InputException(
          "the report would be larger than 20 MB. Give a mask, or leave the report out");
    }
  }

  /** What was done, and what was remarked on. */
  private void addAccount(Registry registry) {
    Methods methods = Methods.of(outcome, registry.plugins());
    AuditReport audit = AuditReport.of(plan, registry);
    data.put("name", redaction.apply(plan.name()));
    data.put("description", redaction.apply(plan.description()));
    data.put("version", Product.VERSION);
    data.put(
        "checks",
        outcome.checks().entrySet().stream()
            .map(
                check ->
                    Plain.object(
                        "check",
                        check.getKey(),
                        "outcome",
                        check.getValue().outcome().word(),
                        "message",
                        redaction.apply(check.getValue().message())))
            .toList());
    data.put("warnings", outcome.warnings().stream().map(redaction::apply).toList());
    data.put("notes", outcome.notes().stream().map(redaction::apply).toList());
    data.put(
        "audit",
        Plain.object(
            "summary",
            audit.summary(),
            "findings",
            audit.findings().stream()
                .map(
                    finding ->
                        Plain.object(
                            "severity",
                            finding.severity(),
                            "rule",
                            finding.rule(),
                            "message",
                            redaction.apply(finding.message())))
                .toList()));
    data.put(
        "methods",
        Plain.object(
            "paragraph",
            methods.paragraph(),
            "references",
            methods.references(),
            "settings",
            methods.settings().stream()
                .map(
                    row ->
                        List.of(
                            row.method(), row.name(), redaction.apply(row.value()), row.source()))
                .toList()));
    data.put("diagram", Diagram.of(plan));
  }

  private void addSharedResults() {
    Optional<Value> aif = shown.aif().map(Shown.Item::value);
    ArterialInput.of(shown).ifPresent(plain -> data.put("aif", plain));
    List<Object> values = new ArrayList<>();
    List<Object> curves = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Result result : outcome.results()) {
      Value value = result.value();
      if (aif.equals(Optional.of(value)) || (value instanceof Image image && image.frames() == 1)) {
        continue;
      }
      if (value instanceof Scalar number) {
        values.add(single(result.name(), result.quantity().name(), number));
      } else if (value instanceof Parameters named) {
        named.names().forEach(name -> values.add(single(name, "", named.find(name).orElseThrow())));
      } else if (value instanceof Text text) {
        values.add(
            Plain.object(
                "name",
                result.name(),
                "title",
                result.quantity().name(),
                "unit",
                "",
                "value",
                text.text()));
      } else if (value instanceof Samples samples && curves.size() < MOST_SHARED_CURVES) {
        curves.add(Plain.curve(result.name(), samples));
      } else if (!MotionPlots.draws(shown, result.output().wire())) {
        others.add(result.name());
      }
    }
    data.put("values", values);
    data.put("sharedCurves", curves);
    data.put("notDrawn", others);
  }

  private static Map<String, Object> single(String name, String title, Scalar number) {
    return Plain.object(
        "name",
        name,
        "title",
        title,
        "unit",
        Plain.unit(number.unit()),
        "value",
        number.unit().fromCoherent(number.value()));
  }

  private void addVoxels(Image statusImage) {
    Geometry geometry = statusImage.geometry();
    VoxelStates states = VoxelStates.of(statusImage);
    // The AIF's voxels are outlined on every map, so they need none of their own.
    Wire artery = plan.report().get("aif_mask");
    List<ResultMap> maps =
        ResultMap.of(outcome).stream()
            .filter(map -> artery == null || map.result().output().wire().slot() != artery.slot())
            .toList();
    data.put(
        "statuses",
        outcome.counts().entrySet().stream()
            .map(
                entry ->
                    Plain.object(
                        "code",
                        entry.getKey().code(),
                        "reason",
                        entry.getKey().reason(),
                        "kind",
                        kind(entry.getKey()),
                        "count",
                        entry.getValue()))
            .toList());
    data.put("flags", FlagSummary.of(outcome.flags()));
    data.put("doubtful", outcome.flags().doubtful());
    Histogram.Sample sample = new Histogram.Sample(states);
    data.put("maps", maps.parallelStream().map(map -> describe(map, sample)).toList());
    Details details = new Details(shown, maps);
    if (geometry.isTable()) {
      int[] curves =
          IntStream.range(
                  0,
                  Math.min(
                      geometry.size(), Math.min(MOST_CURVES, details.capacity(geometry.size()))))
              .toArray();
      data.put(
          "table",
          Plain.object(
              "size",
              geometry.size(),
              "names",
              IntStream.of(curves).mapToObj(geometry.names()::get).toList(),
              "status",
              Stream.of(statusImage.read(curves)).map(code -> (int) code[0]).toList(),
              "flags",
              FlagSummary.bits(outcome.flags(), curves),
              "details",
              details.plain(curves, curves)));
    } else {
      data.put("shape", List.of(geometry.nx(), geometry.ny(), geometry.nz()));
      data.put("spacing", geometry.spacing());
      data.put("image", new Viewer(shown, maps, statusImage, states).plain(details));
    }
  }

  private static String kind(Status status) {
    return switch (status) {
      case OK -> "ok";
      case OUTSIDE_MASK -> "outside";
      default -> status.isFailure() ? "failed" : "warned";
    };
  }

  private static Map<String, Object> describe(ResultMap map, Histogram.Sample sample) {
    Result result = map.result();
    Map<String, Object> plain =
        Plain.object(
            "name",
            result.name(),
            "title",
            result.quantity().name(),
            "code",
            result.quantity(),
            "note",
            result.output().note());
    if (map.isMeasure()) {
      Histogram histogram = Histogram.of(map.image(), sample);
      plain.putAll(
          Plain.object(
              "unit",
              Plain.unit(map.image().unit()),
              "low",
              histogram.low(),
              "high",
              histogram.high(),
              "counts",
              histogram.counts()));
    } else {
      plain.putAll(Plain.object("unit", "", "labels", result.labels()));
    }
    return plain;
  }

  private void addRegions(List<RegionStatistics.Row> rows) {
    String firstLeftOut = rows.size() > MOST_REGION_ROWS ? rows.get(MOST_REGION_ROWS).region() : "";
    data.put(
        "regions",
        Plain.object(
            "header",
            RegionStatistics.HEADER,
            "complete",
            firstLeftOut.isEmpty(),
            "rows",
            rows.stream()
                .takeWhile(row -> !row.region().equals(firstLeftOut))
                .map(RegionStatistics.Row::cells)
                .toList()));
  }
}
