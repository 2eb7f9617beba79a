package dev.exactree.solvers.internal;

/**
 * Two classes of equal weights: the extremes of each side's running {@link SignedSums signed sum}.
 */
final class ScalarTwoClassLanes extends ScalarLanes {
  private final Classes classes;

  ScalarTwoClassLanes(Classes classes, int lanes) {
    super(classes.labels.length, lanes);
    this.classes = classes;
  }

  @Override
  void scanLane(int[] order, int lane, double[] losses) {
    int[] labels = classes.labels;
    int left = 0;
    int right = 0;
    int leftHigh = 0;
    int leftLow = 0;
    int rightHigh = 0;
    int rightLow = 0;
    for (int entry : order) {
      int gate = -(entry & 1);
      leftHigh = Math.max(leftHigh, left & gate);
      leftLow = Math.min(leftLow, left & gate);
      rightHigh = Math.max(rightHigh, right & gate);
      rightLow = Math.min(rightLow, right & gate);
      int sign = 2 * labels[entry >> 1] - 1;
      int goesRight = -((rightLanes[entry >> 1] >> lane) & 1);
      left += sign & ~goesRight;
      right += sign & goesRight;
    }
    write(lane, left, leftHigh, leftLow, losses);
    write(lanes() + lane, right, rightHigh, rightLow, losses);
  }

  private void write(int side, int sum, int highest, int lowest, double[] losses) {
    leaves[side] = SignedSums.leaf(sizes[side], sum) * classes.unit;
    losses[side] = SignedSums.stump(sizes[side], sum, highest, lowest) * classes.unit;
  }
}
