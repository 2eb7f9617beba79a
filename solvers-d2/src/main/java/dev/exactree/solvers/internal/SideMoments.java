package dev.exactree.solvers.internal;

import java.util.Arrays;

/**
 * The weight, mean and leaf loss of each side in a pass, in the layout of {@link LaneKernel}.
 *
 * <p>A cut with weight a and centred sum d before it saves {@code weight * d² / (a * (weight - a))}
 * of the leaf's loss. The kernels find the largest {@code d² / (a * (weight - a))}.
 */
public final class SideMoments {
  /** The total weights. */
  public final double[] weights;

  /** The mean targets. */
  public final double[] means;

  /** The losses as leaves. */
  public final double[] leaves;

  /** Below any real cut's {@code a * (weight - a)}; it stands in where one side is empty. */
  public final double[] floors;

  private final int lanes;

  /** Moments for this many lanes. */
  public SideMoments(int lanes) {
    this.lanes = lanes;
    weights = new double[2 * lanes];
    means = new double[2 * lanes];
    leaves = new double[2 * lanes];
    floors = new double[2 * lanes];
  }

  /** Sums the moments of a pass. */
  public void load(Pass pass, Targets targets) {
    clear();
    for (int index = 0; index < pass.bins; index++) {
      Pass.Bin bin = pass.bin(index);
      double weight = 0;
      double sum = 0;
      double squares = 0;
      for (int i = bin.from; i < bin.to; i++) {
        int row = bin.order[i] >> 1;
        weight += targets.moments[2 * row];
        sum += targets.moments[2 * row + 1];
        squares += targets.squares[row];
      }
      addBin(bin, weight, sum, squares);
    }
    finish(targets.lightest);
  }

  /** Starts a pass that the caller sums itself. */
  public void clear() {
    Arrays.fill(weights, 0);
    Arrays.fill(means, 0);
    Arrays.fill(leaves, 0);
  }

  /** Adds a bin's sums of w, wy and wy². */
  public void addBin(Pass.Bin bin, double weight, double sum, double squares) {
    for (int lane = bin.firstLane; lane < bin.endLane; lane++) {
      int side = lane < bin.firstLeft ? lanes + lane : lane;
      weights[side] += weight;
      means[side] += sum;
      leaves[side] += squares;
    }
  }

  /** Turns the sums into moments. Unused lanes get harmless values. */
  public void finish(double lightest) {
    for (int side = 0; side < weights.length; side++) {
      double sum = means[side];
      weights[side] = Math.max(weights[side], lightest);
      means[side] = sum / weights[side];
      leaves[side] = Math.max(0, leaves[side] - sum * means[side]);
      floors[side] = lightest * weights[side] / 4;
    }
  }

  /** A side's loss, given its largest ratio. */
  public double loss(int side, double ratio) {
    double loss = leaves[side] - ratio * weights[side];
    return loss > 0 ? loss : 0;
  }
}
