package org.perfusionlexicon.motion.internal.process;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.InputException;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.Q;
import org.perfusionlexicon.api.Signature;
import org.perfusionlexicon.api.UnitRule;
import org.perfusionlexicon.api.Workspace;
import org.perfusionlexicon.api.value.Geometry;
import org.perfusionlexicon.api.value.Image;
import org.perfusionlexicon.api.value.Mask;
import org.perfusionlexicon.api.value.Matrix;
import org.perfusionlexicon.api.value.Unit;
import org.perfusionlexicon.motion.internal.estimate.SeriesRegistration;
import org.perfusionlexicon.motion.internal.transform.Motion;
import org.perfusionlexicon.motion.internal.transform.MotionModel;
import org.perfusionlexicon.motion.internal.volume.Frames;
import org.perfusionlexicon.motion.internal.volume.Grid;
import org.perfusionlexicon.motion.internal.volume.Resampling;

/** Finds the motion of a series, and resamples each frame once, to where the first lies. */
abstract class Correction implements Process {
  private static final Out<Image> CORRECTED =
      Out.of("corrected", Q.SIGNAL, Image.class)
          .withUnit(UnitRule.unitOf(MotionPorts.SIGNAL))
          .describedAs("NaN where a frame did not see the voxel");
  private static final Out<Image> MOTION =
      Out.of("motion", Q.OTHER_GENERAL.unlisted("motion", "Motion of each frame", ""), Image.class)
          .describedAs("a table with a row for each frame");
  private static final Out<Matrix> TRANSFORMS =
      Out.of("transforms", MotionPorts.TRANSFORMS, Matrix.class)
          .describedAs("for other images to follow");

  /** The kind of motion to look for. */
  abstract MotionModel model(Grid grid, Inputs in);

  /** Gives the columns of the table of motion by their headings, and remarks on them. */
  abstract Map<String, double[]> describe(
      Motion motion, Displacements tissue, Geometry geometry, Outputs out);

  static Signature signature(String code) {
    return Signature.of(
            code, MotionPorts.SIGNAL, CORRECTED, MOTION, TRANSFORMS, MotionPorts.LEFT_VIEW)
        .citing(MotionPorts.GROUPWISE)
        .departing(MotionPorts.NO_GROUP);
  }

  @Override
  public final void run(Inputs in, Outputs out) {
    Image signal = in.get(MotionPorts.SIGNAL);
    Grid grid = MotionPorts.gridOf(signal);
    if (signal.frames() < 2) {
      throw new InputException("one volume has no motion to correct. Give a series.");
    }
    if (grid.movingAxes().length == 2 && grid.count(grid.sliceAxis()) > 1) {
      out.warn("With under four slices, motion is corrected only within their plane.");
    }
    MotionModel model = model(grid, in);
    SeriesRegistration registration = SeriesRegistration.thorough(model);
    Workspace workspace =
        MemoryLimit.within(in.workspace(), signal, registration.bytes(signal.frames()));
    Frames frames = Frames.of(signal, workspace);
    UsableFrames usable = new UsableFrames(frames);
    usable.warnings().forEach(out::warn);
    Motion motion = usable.motion(registration, workspace);
    Displacements tissue = new Displacements(motion, frames.get(0));
    BitSet outside = undo(motion, frames, Resampling.CUBIC, workspace);
    out.set(CORRECTED, signal.withSource(signal.unit(), frames.source()));
    out.set(MOTION, table(describe(motion, tissue, signal.geometry(), out), signal));
    out.set(TRANSFORMS, motion.toMatrix());
    out.set(MotionPorts.LEFT_VIEW, Mask.of(signal.geometry(), outside::get));
  }

  /** Resamples each frame in place, and gives the voxels that some frame did not see. */
  static BitSet undo(Motion motion, Frames frames, Resampling resampling, Workspace workspace) {
    Grid grid = frames.grid();
    MotionModel.Field field = motion.model().on(grid);
    BitSet outside = new BitSet();
    int batch = 4 * workspace.threads();
    for (int done = 0; done < frames.count(); done += batch) {
      int first = done;
      int count = Math.min(batch, frames.count() - first);
      workspace.forEach(
          count,
          i -> {
            int frame = first + i;
            if (!motion.isStill(frame)) {
              float[][] found = field.positions(motion.parameters(frame));
              frames.put(frame, resampling.apply(grid, frames.get(frame), found));
              BitSet unseen = Resampling.outside(grid, found);
              synchronized (outside) {
                outside.or(unseen);
              }
            }
          });
      workspace.progress("resampling", first + count, frames.count());
    }
    return outside;
  }

  /** The columns differ in unit, so each heading carries its own. */
  private static Image table(Map<String, double[]> columns, Image series) {
    List<double[]> values = List.copyOf(columns.values());
    Image table =
        new Image(
            Geometry.ofTable(List.copyOf(columns.keySet())),
            series.frames(),
            Unit.UNSTATED,
            picked ->
                Arrays.stream(picked)
                    .mapToObj(j -> values.get(j).clone())
                    .toArray(double[][]::new));
    return series.grid().map(table::withGrid).orElse(table);
  }
}
