package org.perfusionlexicon.deconvolve.internal.solve;

import org.jspecify.annotations.Nullable;
import org.perfusionlexicon.api.Block;
import org.perfusionlexicon.api.Inputs;
import org.perfusionlexicon.api.Outputs;
import org.perfusionlexicon.api.value.Curve;
import org.perfusionlexicon.numerics.Vectors;

/**
 * A deconvolution prepared for one kernel and one thread: a curve becomes a column, a fixed matrix
 * multiplies it, and the product is turned into results.
 */
abstract class ResponseSolver {
  private final double[][] matrix;
  private final double[] column;
  private final double[] product;
  private @Nullable BlockProduct products;

  ResponseSolver(double[][] matrix) {
    this.matrix = matrix;
    this.column = new double[matrix[0].length];
    this.product = new double[matrix.length];
  }

  /** Fills the column that stands for a curve. */
  abstract void load(Curve data, double[] target);

  /** Sets the outputs from the product, which it may overwrite. */
  abstract void finish(Inputs in, double[] result, Outputs out);

  /** Records what was done to the inputs. */
  abstract void remark(Outputs out);

  final void solve(Inputs in, Outputs out) {
    remark(out);
    load(in.get(Deconvolution.DATA), column);
    Vectors.multiply(matrix, column, product);
    finish(in, product, out);
  }

  /** Solves all voxels as rows, and tells whether it could. */
  boolean solveRows(Block block) {
    return false;
  }

  final void solveBlock(Block block) {
    remark(block.out(0));
    if (!solveRows(block)) {
      solveColumns(block, products());
    }
  }

  /** The matrix's products with many columns. Asking for them loads ND4J. */
  final BlockProduct products() {
    if (products == null) {
      products = new BlockProduct(matrix);
    }
    return products;
  }

  private void solveColumns(Block block, BlockProduct columns) {
    for (int first = 0; first < block.size(); first += columns.width()) {
      int count = Math.min(columns.width(), block.size() - first);
      for (int i = 0; i < count; i++) {
        load(block.in(first + i).get(Deconvolution.DATA), column);
        columns.put(i, column);
      }
      columns.multiply();
      for (int i = 0; i < count; i++) {
        columns.get(i, product);
        finish(block.in(first + i), product, block.out(first + i));
      }
    }
  }
}
