package org.perfusionlexicon.api;

/**
 * A remark on one voxel, by name. A voxel has one status, but keeps every flag that is raised on
 * it, and each name becomes a bit of the map {@code flags}.
 *
 * @param name a few words that are the same for every voxel, such as "ve at upper bound"
 * @param status what the flag adds to the voxel's status; {@link Status#OK} leaves that alone
 */
public record Flag(String name, Kind kind, Status status) {
  /** How much a flag matters, in the order that a summary lists them. */
  public enum Kind {
    /** The voxel's results are missing or in doubt. */
    SERIOUS,
    /** The results stand, as when a plasma volume is zero. */
    MINOR,
    /** The doubt arose in measuring the native T1. */
    T1
  }

  /** The flag that stands for a status which was given no name. */
  public static Flag of(Status status) {
    boolean minor = status == Status.PARTLY_UNDEFINED;
    return new Flag(status.reason(), minor ? Kind.MINOR : Kind.SERIOUS, status);
  }
}
