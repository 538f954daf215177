package org.perfusionlexicon.perfusion;

import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.perfusion.internal.aif.AifProcesses;
import org.perfusionlexicon.perfusion.internal.check.CheckProcesses;
import org.perfusionlexicon.perfusion.internal.conversion.ConversionProcesses;
import org.perfusionlexicon.perfusion.internal.extraction.ExtractionProcesses;
import org.perfusionlexicon.perfusion.internal.relaxation.RelaxationProcesses;
import org.perfusionlexicon.perfusion.internal.susceptibility.SusceptibilityProcesses;
import org.perfusionlexicon.perfusion.internal.timing.TimingProcesses;
import org.perfusionlexicon.perfusion.internal.transmit.TransmitProcesses;

/** The perfusion processes of section P. */
public final class PerfusionModule extends ProcessModule {
  /** Binds nothing until Guice asks. */
  public PerfusionModule() {}

  @Override
  protected void configure() {
    install(new RelaxationProcesses());
    install(new TransmitProcesses());
    install(new ConversionProcesses());
    install(new TimingProcesses());
    install(new AifProcesses());
    install(new ExtractionProcesses());
    install(new SusceptibilityProcesses());
    install(new CheckProcesses());
  }
}
