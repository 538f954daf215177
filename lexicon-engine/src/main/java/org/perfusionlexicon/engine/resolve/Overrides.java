package org.perfusionlexicon.engine.resolve;

import java.util.Map;
import org.perfusionlexicon.engine.document.Doc;

/** Sets a port of a step from an argument such as {@code fit.optimizer.Q.OP1.010=50}. */
final class Overrides {
  private Overrides() {}

  /** The first port of a path. A Q-code has dots of its own, and ends the path. */
  static String head(String path) {
    if (path.startsWith("M.GF1.001")) {
      return "M.GF1.001";
    }
    int dot = path.indexOf('.');
    return dot < 0 || path.matches("Q\\.\\w+\\.\\d{3}.*") ? path : path.substring(0, dot);
  }

  /** The step with a value at the end of a path of ports. */
  static Doc apply(Doc step, String path, Doc value) {
    String head = head(path);
    if (head.equals(path)) {
      return step.with(head, value);
    }
    Doc inner = step.get(head).orElse(Doc.of(Map.of(), value.place()));
    Doc method = inner.isMap() ? inner : Doc.of(Map.of("process", inner), inner.place());
    return step.with(head, apply(method, path.substring(head.length() + 1), value));
  }
}
