package org.perfusionlexicon.pipeline;

/**
 * One result in one region, in the result's unit. A statistic of too few voxels is NaN.
 *
 * @param region a label's number, {@code mask} or {@code all}
 * @param n the voxels that have a value, which the statistics are of
 * @param warned how many of those have a warning status
 * @param leftOut the region's voxels that have no value
 * @param q1 the lower quartile
 * @param q3 the upper quartile
 */
public record RegionSummary(
    String region,
    String result,
    String unit,
    int n,
    int warned,
    int leftOut,
    double mean,
    double sd,
    double median,
    double q1,
    double q3) {}
