package org.perfusionlexicon.support;

import java.util.List;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.Setup;

/** What the engine's {@link Setup} tells of a model whose ports hold other models. */
public interface ChainSetup {
  /** Whether a model stands at this port in place of a value. */
  boolean holdsModel(In<?> port);

  /** The name of the unknown that a free parameter stands for: its own, or that of "fit as". */
  String unknownName(In<?> port);

  /** The inputs of a process that hold models, in order. */
  static List<In<?>> chainedPorts(Setup setup) {
    return setup.signature().inputs().stream().filter(port -> holdsModel(setup, port)).toList();
  }

  /** Whether a model stands at this port of a process. */
  static boolean holdsModel(Setup setup, In<?> port) {
    return setup instanceof ChainSetup chain && chain.holdsModel(port);
  }
}
