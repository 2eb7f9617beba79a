package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Loops;
import dev.exactree.learners.internal.Score;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tries every line through two points in the plane, by turning a line half a circle about each
 * point.
 */
final class Rotation {
  /** Directions are rounded to this many bits, and those a step apart are the same. */
  private static final int DIRECTION_BITS = 36;

  private static final int POINT_BITS = 25;

  private final Points points;
  private final int classes;
  private final Score score;
  private final int minLeaf;
  private final boolean bothSigns;
  private final double tolerance;
  private final long[] keys;
  private @Nullable Line best;

  /** The points on the line, and those on the side of its normal times the sign, are high. */
  @SuppressWarnings("ArrayRecordComponent")
  record Line(double[] normal, double[] through, int sign, double cost) {}

  Rotation(
      Points points, int classes, Score score, int minLeaf, boolean bothSigns, double tolerance) {
    this.points = points;
    this.classes = classes;
    this.score = score;
    this.minLeaf = minLeaf;
    this.bothSigns = bothSigns;
    this.tolerance = tolerance;
    keys = new long[points.size];
  }

  Optional<Line> best(BooleanSupplier stop) {
    for (int pivot = 0; pivot < points.size && !stop.getAsBoolean(); pivot++) {
      turn(pivot);
    }
    return Optional.ofNullable(best);
  }

  private void turn(int pivot) {
    // The rows to the right of the line as it points up, on it, and to its left.
    Side right = new Side(classes);
    Side on = new Side(classes);
    Side left = new Side(classes);
    int size = 0;
    for (int point = 0; point < points.size; point++) {
      double x = points.across[point] - points.across[pivot];
      double y = points.up[point] - points.up[pivot];
      boolean behind = y < 0 || (y == 0 && x < 0);
      (x == 0 && y == 0 ? on : behind ? right : left).add(points, point, 1);
      if (x != 0 || y != 0) {
        double direction = 1 - (behind ? -x : x) / (Math.abs(x) + Math.abs(y));
        keys[size++] = (long) Math.scalb(direction, DIRECTION_BITS) << POINT_BITS | point;
      }
    }
    Arrays.sort(keys, 0, size);
    for (int from = 0, to = 1; from < size; from = to++) {
      while (to < size && (keys[to] >> POINT_BITS) - (keys[to - 1] >> POINT_BITS) <= 1) {
        to++;
      }
      for (int i = from; i < to; i++) {
        (isBehind(point(i), pivot) ? right : left).add(points, point(i), -1);
        on.add(points, point(i), 1);
      }
      boolean level = points.up[point(from)] == points.up[pivot];
      offer(level ? left : right, on, level ? right : left, 1, pivot, point(from));
      if (bothSigns) {
        offer(level ? right : left, on, level ? left : right, -1, pivot, point(from));
      }
      for (int i = from; i < to; i++) {
        on.add(points, point(i), -1);
        (isBehind(point(i), pivot) ? left : right).add(points, point(i), 1);
      }
    }
  }

  private int point(int place) {
    return (int) keys[place] & ((1 << POINT_BITS) - 1);
  }

  private boolean isBehind(int point, int pivot) {
    return points.up[point] < points.up[pivot]
        || (points.up[point] == points.up[pivot] && points.across[point] < points.across[pivot]);
  }

  private void offer(Side above, Side on, Side below, int sign, int pivot, int other) {
    if (below.rows < minLeaf || above.rows + on.rows < minLeaf) {
      return;
    }
    double[] high = above.sums.clone();
    Loops.addScaled(high, 1, on.sums, classes);
    double cost = score.of(below.sums, high);
    if (best == null || cost < best.cost - tolerance) {
      double[] normal =
          Normal.tidy(
              new double[] {
                points.up[other] - points.up[pivot], points.across[pivot] - points.across[other]
              });
      best = new Line(normal, new double[] {points.across[pivot], points.up[pivot]}, sign, cost);
    }
  }
}
