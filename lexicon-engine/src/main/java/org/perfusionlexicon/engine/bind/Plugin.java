package org.perfusionlexicon.engine.bind;

import java.util.List;
import org.perfusionlexicon.api.Process;

/**
 * A jar of further processes.
 *
 * @param name the jar's file name
 */
public record Plugin(String name, String sha256, List<Process> processes) {
  /** Whether one of its processes has this code. */
  public boolean provides(String code) {
    return processes.stream().anyMatch(process -> process.signature().code().equals(code));
  }
}
