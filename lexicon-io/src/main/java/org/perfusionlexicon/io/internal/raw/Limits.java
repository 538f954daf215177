package org.perfusionlexicon.io.internal.raw;

import org.perfusionlexicon.api.InputException;

/** The most that we read. Each is far above a real study; docs/formats.md lists them. */
public final class Limits {
  public static final int VOXELS = 1 << 30;
  public static final int FRAMES = 1_000_000;
  public static final long DECOMPRESSED_BYTES = 64L << 30;
  public static final int FILES = 1_000_000;
  public static final int NESTING = 64;
  public static final int HEADER_BYTES = 16 << 20;
  public static final int FRAME_BYTES = 128 << 20;
  public static final int COMPRESSED_FRAME_BYTES = 32 << 20;
  public static final int TABLE_CELLS = 50_000_000;

  /** Deflate cannot expand further, so a compressed file's size bounds what it holds. */
  public static final int DEFLATE_RATIO = 1032;

  private Limits() {}

  /** The most that we inflate from so many bytes. */
  public static long inflated(long size) {
    return (long) Math.min((double) DECOMPRESSED_BYTES, (double) size * DEFLATE_RATIO);
  }

  /** Refuses a shape that is empty or too large. */
  public static void checkShape(Object place, long nx, long ny, long nz, long frames) {
    String shape = "its header gives a size of " + nx + " x " + ny + " x " + nz + " x " + frames;
    if (nx < 1 || ny < 1 || nz < 1 || frames < 1) {
      throw Faults.damaged(place, shape);
    }
    if ((double) nx * (double) ny * (double) nz > VOXELS || frames > FRAMES) {
      throw new InputException(
          place.toString(),
          shape + ", over the limit of " + VOXELS + " voxels and " + FRAMES + " volumes",
          "If the header is right, crop the image");
    }
  }
}
