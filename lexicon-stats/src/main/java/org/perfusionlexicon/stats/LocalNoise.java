package org.perfusionlexicon.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.perfusionlexicon.api.In;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Quantity;
import org.perfusionlexicon.api.Setup;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Scalar;
import org.perfusionlexicon.numerics.Vectors;

/** G.US1.999/local-noise: a map of the noise level, from the scatter of neighbouring voxels. */
final class LocalNoise implements Process {
  private static final In<Image> DATA = In.image("data", Q.DATA).describedAs("the noisy samples");
  private static final In<Scalar> START =
      limit("start", Q.START_OF_RANGE).describedAs("where the data begin to be steady");
  private static final In<Scalar> END =
      limit("end", Q.END_OF_RANGE).describedAs("where they cease to be");
  private static final In<Image> SCATTER =
      In.image("scatter", Q.STANDARD_DEVIATION)
          .optional()
          .describedAs("in place of a range, the standard deviation of a fit's residuals");
  private static final In<Image> DF =
      In.image("df", Q.DEGREES_OF_FREEDOM).optional().describedAs("that fit's degrees of freedom");
  private static final In<Image> OTHERWISE =
      In.image("otherwise", Q.STANDARD_DEVIATION)
          .optional()
          .describedAs("the noise level to take if the data leave no scatter to measure");
  private static final Out<Image> NOISE =
      Out.of("noise", Q.STANDARD_DEVIATION, Image.class).withUnit(UnitRule.unitOf(DATA));

  /** An end that was typed in one unit must still meet a grid point that was stated in another. */
  private static final double ROUNDING = 1e-12;

  /** With fewer degrees of freedom, 95 % intervals would cover less than 90 %. */
  private static final int FEWEST_DEGREES = 6;

  private static In<Scalar> limit(String name, Quantity quantity) {
    return In.scalar(name, quantity).withUnit(UnitRule.gridOf(DATA)).optional();
  }

  @Override
  public Signature signature() {
    return Signature.of("G.US1.999/local-noise", DATA, START, END, SCATTER, DF, OTHERWISE, NOISE)
        .named("Locally pooled noise level")
        .describedAs(
            "The standard deviation of the noise, from each voxel's scatter over a steady range or"
                + " about a fit, averaged over some 24 by 24 voxels of its slice. A range of one"
                + " frame has no scatter, so the second differences of the last third serve then.")
        .citing("The pooled experimental standard deviation, in JCGM 100:2008.");
  }

  @Override
  public Signature specialize(Setup setup) {
    if (setup.isBound(SCATTER) != setup.isBound(DF)) {
      throw new InputException("only one of 'scatter' and 'df' is given. Give both, from one fit.");
    }
    return signature();
  }

  @Override
  public void run(Inputs in, Outputs out) {
    Image data = in.get(DATA);
    NoiseCells cells = new NoiseCells(data.geometry());
    Optional<Image> scatter = in.find(SCATTER);
    int degrees =
        scatter.isPresent()
            ? poolFits(data, scatter.get(), in.get(DF), cells)
            : poolRange(data, steady(in), cells);
    long pooled = degrees * cells.voxels();
    Optional<Image> otherwise = in.find(OTHERWISE);
    if (pooled < FEWEST_DEGREES && otherwise.isPresent()) {
      out.note("The fit leaves too few residuals to show its noise, so the other level was taken.");
      out.set(NOISE, otherwise.get());
      return;
    }
    if (pooled == 0) {
      out.warn(
          "The data leave no scatter to show their noise, so there are no error bars. Measure more"
              + " points, or give the noise level: see docs/uncertainty.md.");
    } else if (pooled < FEWEST_DEGREES) {
      out.note(
          "The error bars are rough, since few points show the noise. Give more curves, or the"
              + " noise level: see docs/uncertainty.md.");
    }
    out.set(NOISE, Image.ofScalars(data.geometry(), data.unit(), cells.levels(degrees)));
  }

  private static int[] steady(Inputs in) {
    Image data = in.get(DATA);
    double start = in.find(START).map(Scalar::value).orElse(-Double.MAX_VALUE);
    double end = in.find(END).map(Scalar::value).orElse(Double.MAX_VALUE);
    return IntStream.range(0, data.frames())
        .filter(
            frame -> {
              double x = data.grid().map(grid -> grid.get(frame)).orElse(frame + 1.0);
              return x >= start - ROUNDING * Math.abs(start) && x <= end + ROUNDING * Math.abs(end);
            })
        .toArray();
  }

  /** Pools each voxel's own scatter, and gives the degrees of freedom of one. */
  private static int poolRange(Image data, int[] frames, NoiseCells cells) {
    if (frames.length > 1) {
      data.scan(
          cells.sample(),
          (voxel, values) -> {
            double mean = 0;
            for (int frame : frames) {
              mean += values[frame] / frames.length;
            }
            double squares = 0;
            for (int frame : frames) {
              squares += (values[frame] - mean) * (values[frame] - mean);
            }
            cells.add(voxel, Math.sqrt(squares / (frames.length - 1)), Math.abs(mean));
          });
      return frames.length - 1;
    }
    int differences = Math.max(Math.min(data.frames() / 3, data.frames() - 2), 0);
    data.scan(
        cells.sample(),
        (voxel, values) -> {
          double squares = 0;
          for (int k = values.length - differences; k < values.length; k++) {
            double second = values[k] - 2 * values[k - 1] + values[k - 2];
            squares += second * second / 6;
          }
          cells.add(voxel, Math.sqrt(squares / differences), Math.abs(values[0]));
        });
    // Neighbouring differences share samples, so each counts for about half.
    return (differences + 1) / 2;
  }

  /** Pools the scatter about each voxel's fit, and gives the degrees of freedom of one. */
  private static int poolFits(Image data, Image scatter, Image df, NoiseCells cells) {
    int[] degrees = {0};
    Image both =
        new Image(
            data.geometry(),
            2,
            data.unit(),
            voxels -> {
              double[][] own = scatter.read(voxels);
              double[][] samples = data.read(voxels);
              Arrays.setAll(
                  own,
                  i -> new double[] {own[i][0], Math.sqrt(Vectors.dot(samples[i], samples[i]))});
              return own;
            });
    both.scan(
        cells.sample(),
        (voxel, pair) -> {
          if (degrees[0] == 0 && Double.isFinite(pair[0])) {
            degrees[0] = (int) df.read(voxel)[0][0];
          }
          cells.add(voxel, pair[0], pair[1]);
        });
    return degrees[0];
  }
}
