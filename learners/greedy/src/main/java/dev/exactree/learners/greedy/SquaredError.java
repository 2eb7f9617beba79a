package dev.exactree.learners.greedy;

/** Weighted squared error. The sums are of w, wy and wy², with y measured from a centre. */
final class SquaredError implements Impurity {
  private final double[] targets;
  private final double[] weights;
  private final double centre;

  SquaredError(double[] targets, double[] weights) {
    this(targets, weights, 0);
  }

  private SquaredError(double[] targets, double[] weights, double centre) {
    this.targets = targets;
    this.weights = weights;
    this.centre = centre;
  }

  @Override
  public int statistics() {
    return 3;
  }

  @Override
  public void add(int row, double[] sums) {
    double centred = targets[row] - centre;
    double weighted = weights[row] * centred;
    sums[0] += weights[row];
    sums[1] += weighted;
    sums[2] += weighted * centred;
  }

  @Override
  public double of(double[] sums) {
    return sums[2] - explained(sums[0], sums[1]);
  }

  @Override
  public double ofSplit(double[] part, double[] whole) {
    return whole[2]
        - explained(part[0], part[1])
        - explained(whole[0] - part[0], whole[1] - part[1]);
  }

  private static double explained(double weight, double sum) {
    return weight > 0 ? sum / weight * sum : 0;
  }

  @Override
  public double magnitude(double[] sums) {
    return sums[2];
  }

  /** Centres on the rows' mean, so that a far target elsewhere costs these rows no digits. */
  @Override
  public Impurity around(int[] rows) {
    double first = targets[rows[0]];
    double[] sums = new SquaredError(targets, weights, first).sums(rows);
    return new SquaredError(targets, weights, first + sums[1] / sums[0]);
  }

  @Override
  public boolean isLoss() {
    return true;
  }
}
