package org.perfusionlexicon.support;

import java.util.List;
import org.perfusionlexicon.api.Flag;

/** A model's function, or residuals, with more to say of a fit than a status can. */
public interface Flagging {
  /** The flags that these fitted values earn. */
  List<Flag> flags(double[] values);
}
