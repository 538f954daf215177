package org.perfusionlexicon.perfusion.internal.aif;

import java.util.ArrayList;
import java.util.List;
import org.perfusionlexicon.api.value.Vector;

/** The ways in which an automatic AIF may fail to look like an artery's. */
final class Doubts {
  private static final double HIGHEST_TAIL = 1.0 / 3;
  private static final double WIDEST_SECONDS = 30;
  private static final int WIDEST_FRAMES = 3;
  private static final int FEWEST_VOXELS = 3;
  private static final double LEAST_CLARITY = 10;
  private static final double LEAST_CONTRAST = 2;
  private static final double MOST_ENHANCING_BEFORE = 0.2;
  private static final double ONSET_MARGIN_SECONDS = 1.2;

  /**
   * With frames further apart, in seconds, an artery's peak can fall between two and a vein's on
   * one.
   */
  private static final double SLOWEST_FRAME = 8;

  private Doubts() {}

  /**
   * Each doubt as a clause; none if the curve looks arterial.
   *
   * @param wholeImage whether the survey took in tissue to compare with
   * @param afterLungs whether the right heart and the lungs are known to fill before it
   */
  static List<String> about(
      Cluster chosen,
      FirstPassSurvey survey,
      Screening screening,
      boolean wholeImage,
      boolean afterLungs) {
    FirstPass pass = chosen.pass();
    Vector times = pass.times();
    double frame = times.get(Math.max(1, pass.peak())) - times.get(Math.max(1, pass.peak()) - 1);
    int voxels = chosen.members().size();
    long earlier = screening.earlierThan(pass);
    List<String> doubts = new ArrayList<>();
    if (pass.tail() > HIGHEST_TAIL * pass.top()) {
      doubts.add("it ends at " + Math.round(100 * pass.tail() / pass.top()) + " % of its peak");
    }
    if (pass.width() > Math.max(WIDEST_SECONDS, WIDEST_FRAMES * frame)) {
      doubts.add("its peak is " + Math.round(pass.width()) + " s wide");
    }
    if (wholeImage && !afterLungs && pass.top() < LEAST_CONTRAST * survey.typicalPeak()) {
      doubts.add("its peak is under twice that of a typical voxel that enhances");
    }
    if (frame > SLOWEST_FRAME) {
      doubts.add("frames " + Math.round(frame) + " s apart cannot tell an artery from a vein");
    }
    double onset = times.get(Math.max(0, pass.onset()));
    if (!afterLungs
        && survey.fractionBefore(onset - ONSET_MARGIN_SECONDS) > MOST_ENHANCING_BEFORE) {
      doubts.add("many voxels enhance before it, as they do before a vein");
    }
    if (earlier > 0) {
      doubts.add("the bolus passes clearly earlier in " + earlier + " of the other voxels");
    }
    if (chosen.members().stream().allMatch(member -> member.clarity() < LEAST_CLARITY)) {
      doubts.add("its voxels barely stand above their noise");
    }
    if (voxels < FEWEST_VOXELS) {
      doubts.add("it rests on fewer than three voxels");
    }
    return doubts;
  }
}
