package dev.exactree.learners.oblique;

/** The rows on one side of a line: each class's weight, and their number. */
final class Side {
  final double[] sums;
  int rows;

  Side(int classes) {
    sums = new double[classes];
  }

  Side copy() {
    Side copy = new Side(sums.length);
    System.arraycopy(sums, 0, copy.sums, 0, sums.length);
    copy.rows = rows;
    return copy;
  }

  /** Adds a point, or with a sign of -1 takes it away. */
  void add(Points points, int point, int sign) {
    sums[points.labels[point]] += sign * points.weights[point];
    rows += sign * points.rows[point];
  }
}
