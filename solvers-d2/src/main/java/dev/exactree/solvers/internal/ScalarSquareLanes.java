package dev.exactree.solvers.internal;

/** Squared error: each side's largest ratio, as {@link SideMoments} defines it. */
final class ScalarSquareLanes extends ScalarLanes {
  private final Targets targets;
  private final double[] moments;
  private final int minLeaf;
  private final SideMoments sides;

  ScalarSquareLanes(Targets targets, int minLeaf, int lanes) {
    super(targets.squares.length, lanes);
    this.moments = targets.moments;
    this.minLeaf = minLeaf;
    this.targets = targets;
    sides = new SideMoments(lanes);
  }

  @Override
  public void load(Pass pass) {
    super.load(pass);
    sides.load(pass, targets);
    System.arraycopy(sides.leaves, 0, leaves, 0, leaves.length);
  }

  @Override
  void scanLane(int[] order, int lane, double[] losses) {
    int other = lanes() + lane;
    double leftWeight = 0;
    double leftSum = 0;
    double rightWeight = 0;
    double rightSum = 0;
    double leftRatio = 0;
    double rightRatio = 0;
    int rightRows = 0;
    for (int i = 0; i < order.length; i++) {
      if ((order[i] & 1) != 0) {
        leftRatio = larger(leftRatio, lane, i - rightRows, leftWeight, leftSum);
        rightRatio = larger(rightRatio, other, rightRows, rightWeight, rightSum);
      }
      int row = order[i] >> 1;
      int goesRight = (rightLanes[row] >> lane) & 1;
      double share = goesRight;
      rightRows += goesRight;
      rightWeight += share * moments[2 * row];
      rightSum += share * moments[2 * row + 1];
      leftWeight += (1 - share) * moments[2 * row];
      leftSum += (1 - share) * moments[2 * row + 1];
    }
    losses[lane] = sides.loss(lane, leftRatio);
    losses[other] = sides.loss(other, rightRatio);
  }

  /** Compares without dividing, since few cuts beat the best before them. */
  private double larger(double ratio, int side, int rows, double weight, double sum) {
    double deviation = sum - weight * sides.means[side];
    double product = weight * (sides.weights[side] - weight);
    boolean better =
        deviation * deviation > ratio * product && rows >= minLeaf && rows <= sizes[side] - minLeaf;
    return better ? deviation * deviation / product : ratio;
  }
}
