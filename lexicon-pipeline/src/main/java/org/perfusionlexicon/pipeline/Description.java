package org.perfusionlexicon.pipeline;

import java.util.List;
import org.perfusionlexicon.audit.methods.Analysis;
import org.perfusionlexicon.audit.xml.SchemaValidXml;
import org.perfusionlexicon.audit.xml.XmlExport;
import org.perfusionlexicon.engine.bind.Plugin;
import org.perfusionlexicon.engine.plan.Plan;
import org.perfusionlexicon.engine.resolve.DryRun;

/** An account of what a pipeline would do, or of what a stored run did. */
public final class Description {
  private final Analysis analysis;
  private final List<Plugin> plugins;
  private final Plan plan;
  private final List<String> assumed;

  /** Refuses a pipeline with errors, since an account of the rest would mislead. */
  Description(Analysis analysis, Services services) {
    DryRun dryRun = analysis.dryRun(services.resolver());
    this.analysis = analysis;
    plugins = services.registry().plugins();
    plan = dryRun.resolution().orElseThrow();
    assumed = dryRun.assumed();
  }

  /** The inputs that were not given, and that a run is taken to have. */
  public List<String> assumedInputs() {
    return assumed;
  }

  /** A methods section, in Markdown. */
  public String methods() {
    return analysis.methods(plan, plugins).markdown();
  }

  /** A paragraph for a journal, with its references, in Markdown. */
  public String shortMethods() {
    return analysis.shortMethods(plan, plugins).markdown();
  }

  /** The references of {@link #methods}, which include those of the short text, as BibTeX. */
  public String bibtex() {
    return analysis.methods(plan, plugins).bibtex();
  }

  /** As much of the analysis as the lexicon's own XML Schema allows. */
  public String schemaValidXml() {
    return SchemaValidXml.of(plan).xml();
  }

  /** What {@link #schemaValidXml} has to leave out. */
  public List<String> omittedFromSchemaValidXml() {
    return SchemaValidXml.of(plan).omitted();
  }

  /** The analysis as CAPLEX XML. */
  public String xml() {
    return XmlExport.of(plan);
  }
}
