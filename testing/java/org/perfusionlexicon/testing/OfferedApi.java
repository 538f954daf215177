package org.perfusionlexicon.testing;

/** The packages whose public classes keep working in every later release. */
public final class OfferedApi {
  private OfferedApi() {}

  /** Whether a class is in one of them. The packages that only our modules share are not. */
  public static boolean includes(String className) {
    return className.startsWith("org.perfusionlexicon.")
        && !className.contains(".internal.")
        && !className.matches(
            "org\\.perfusionlexicon\\.(support|numerics|engine|audit|bench)\\..*");
  }
}
