package org.perfusionlexicon.cli.internal.demo;

/** The tissues of a slab of abdomen, where they lie, and how they enhance. */
enum AbdomenTissue {
  AIR(0, 1, 0, 1, 0),
  MUSCLE(0.05, 0.12, 0.01, 1.1, 9000),
  KIDNEY(0.6, 0.35, 0.12, 1.2, 11000),
  TUMOUR_RIM(0.3, 0.4, 0.05, 1.3, 11000),
  TUMOUR_CORE(0.08, 0.55, 0.015, 1.5, 12000),
  AORTA(0, 1, 1 - AbdomenTissue.HAEMATOCRIT, 1.44, 12000);

  static final int SIZE = 96;
  static final int SLICES = 4;
  static final double TR = 0.004;
  static final double RELAXIVITY = 3.5;
  static final double HAEMATOCRIT = 0.42;
  private static final int STEPS_PER_FRAME = 300;
  private static final double ARRIVAL = 24;

  // Ktrans is in 1/min, the volumes are fractions, and T1 is in s.
  final double ktrans;
  final double ve;
  final double vp;
  private final double t1;
  private final double s0;

  AbdomenTissue(double ktrans, double ve, double vp, double t1, double s0) {
    this.ktrans = ktrans;
    this.ve = ve;
    this.vp = vp;
    this.t1 = t1;
    this.s0 = s0;
  }

  /** The tissue at a position in voxels, which need not be whole. */
  static AbdomenTissue at(double column, double row, int slice) {
    double x = (column + 0.5) / SIZE * 2 - 1;
    double y = (row + 0.5) / SIZE * 2 - 1;
    double z = slice - (SLICES - 1) / 2.0;
    double angle = Math.atan2(y - 0.22, x - 0.33);
    double tumour =
        Math.hypot(x - 0.33, y - 0.22)
                / (1 + 0.12 * Math.sin(3 * angle + z) + 0.06 * Math.cos(5 * angle))
            + 0.015 * z * z;
    double kidneyX = Math.abs(x) - 0.45;
    if (Math.hypot(x + 0.06, y + 0.08) < 0.075) {
      return AORTA;
    }
    if (tumour < 0.27) {
      return tumour < 0.15 ? TUMOUR_CORE : TUMOUR_RIM;
    }
    if (Math.hypot(kidneyX / 0.17, (y + 0.3) / 0.2) < 1
        && Math.hypot(kidneyX + 0.1, y + 0.22) > 0.09) {
      return KIDNEY;
    }
    return Math.pow(Math.abs(x) / 0.92, 2.5) + Math.pow(Math.abs(y) / 0.68, 2.5) < 1 ? MUSCLE : AIR;
  }

  /** A first pass, a second, and a slow washout, in mM of plasma. */
  private static double plasma(double time) {
    double t = Math.max(0, time - ARRIVAL);
    double second = Math.max(0, t - 18) / 14;
    return 6 * Math.pow(t / 12, 3) * Math.exp(3 - t / 4)
        + 0.8 * Math.pow(second, 3) * Math.exp(3 - 3 * second)
        + 1.4 * Math.pow(1 - Math.exp(-t / 15), 2) * Math.exp(-t / 400);
  }

  /** The model's differential equation, stepped directly by the midpoint rule. */
  double[] concentration(int frames, double frameTime) {
    double step = frameTime / STEPS_PER_FRAME;
    double rate = ktrans / 60 / ve;
    double interstitial = 0;
    double[] curve = new double[frames];
    for (int frame = 0; frame < frames; frame++) {
      curve[frame] = vp * plasma(frame * frameTime) + ve * interstitial;
      for (int i = 0; i < STEPS_PER_FRAME; i++) {
        double time = frame * frameTime + i * step;
        double middle = interstitial + step / 2 * rate * (plasma(time) - interstitial);
        interstitial += step * rate * (plasma(time + step / 2) - middle);
      }
    }
    return curve;
  }

  /** The spoiled gradient echo signal. */
  double signal(double concentration, double degrees) {
    double decay = Math.exp(-TR * (1 / t1 + RELAXIVITY * concentration));
    return s0
        * Math.sin(Math.toRadians(degrees))
        * (1 - decay)
        / (1 - Math.cos(Math.toRadians(degrees)) * decay);
  }
}
