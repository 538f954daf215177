package org.perfusionlexicon.audit.checklist;

/** The two kinds of perfusion study that the lexicon covers. */
public enum Kind {
  DCE,
  DSC
}
