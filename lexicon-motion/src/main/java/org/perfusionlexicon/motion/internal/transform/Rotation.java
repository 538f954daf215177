package org.perfusionlexicon.motion.internal.transform;

/** A rotation, as a unit quaternion. */
record Rotation(double w, double x, double y, double z) {
  /** From a rotation vector, whose direction is the axis and whose length is the angle. */
  static Rotation of(double x, double y, double z) {
    double angle = Math.sqrt(x * x + y * y + z * z);
    double scale = angle == 0 ? 0.5 : StrictMath.sin(angle / 2) / angle;
    return new Rotation(StrictMath.cos(angle / 2), scale * x, scale * y, scale * z);
  }

  /** Gives the rotation vector. */
  double[] vector() {
    double sine = Math.sqrt(x * x + y * y + z * z);
    double scale = sine == 0 ? 2 : 2 * StrictMath.atan2(sine, w) / sine;
    return new double[] {scale * x, scale * y, scale * z};
  }

  /** Gives the rotation that does the other first, and then this one. */
  Rotation after(Rotation first) {
    return new Rotation(
        w * first.w - x * first.x - y * first.y - z * first.z,
        w * first.x + x * first.w + y * first.z - z * first.y,
        w * first.y - x * first.z + y * first.w + z * first.x,
        w * first.z + x * first.y - y * first.x + z * first.w);
  }

  /** Rotates a point. */
  double[] apply(double[] point) {
    Rotation turned =
        after(new Rotation(0, point[0], point[1], point[2])).after(new Rotation(w, -x, -y, -z));
    return new double[] {turned.x, turned.y, turned.z};
  }
}
