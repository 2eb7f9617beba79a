package dev.exactree.learners.oblique;

import dev.exactree.learners.internal.Score;
import dev.exactree.model.internal.Simplex;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over boxes of the slope and intercept of a line {@code v = a u + b}.
 *
 * <p>In a box, a point is surely above, surely below, or open. Impurity is concave, so the sure
 * points bound the box. Only real lines give incumbents, and only those that clear every point by
 * {@link #CLEARANCE}: points that are in line but for rounding are never parted by that rounding.
 */
final class BoxSearch {
  /** As a share of a point's distance from the median, in interquartile ranges, plus 1. */
  private static final double CLEARANCE = 1e-10;

  private static final int MOST_CORNER_CLASSES = 3;
  private static final int CENTRE_EVERY = 4;
  private static final int BOXES_PER_POLL = 256;

  enum Branching {
    /** Where the open points' lines are, on average. */
    MEAN,
    CENTRE
  }

  enum Bound {
    /**
     * The best way to send each open class wholly to one side, while they are few; else the sharp
     * bound.
     */
    CORNERS,
    /** The basic bound, plus the least that the open points cost by themselves. */
    SHARP,
    /** The impurity of the sure points. */
    BASIC
  }

  record Rules(
      Score score,
      int classes,
      int minLeaf,
      double tolerance,
      double epsilon,
      Branching branching,
      Bound bound,
      BooleanSupplier stop) {}

  record Line(double slope, double intercept, double cost) {}

  private final Points points;
  private final double[] u;
  private final double[] v;
  private final double[] margins;
  private final Rules rules;

  /** A box's open points come first. Its parts only reorder those. */
  private final int[] open;

  private double toBeat;
  private @Nullable Line best;
  private int boxes;
  private boolean stopped;

  BoxSearch(Points points, double[] u, double[] v, Rules rules) {
    this.points = points;
    this.u = u;
    this.v = v;
    this.rules = rules;
    open = new int[points.size];
    margins = new double[points.size];
    for (int point = 0; point < open.length; point++) {
      open[point] = point;
      margins[point] = CLEARANCE * (1 + Math.abs(u[point]) + Math.abs(v[point]));
    }
  }

  /** The best line, if any costs less than this. */
  Optional<Line> beat(double cost) {
    toBeat = cost;
    double least = 0;
    double most = 0;
    for (int point = 0; point < open.length; point++) {
      least = Math.min(least, v[point] - Math.abs(u[point]));
      most = Math.max(most, v[point] + Math.abs(u[point]));
    }
    search(
        new Box(-1, 1, least, most),
        open.length,
        new Side(rules.classes),
        new Side(rules.classes),
        0);
    return Optional.ofNullable(best);
  }

  private void search(Box box, int candidates, Side wasAbove, Side wasBelow, int level) {
    stopped |= ++boxes % BOXES_PER_POLL == 0 && rules.stop.getAsBoolean();
    if (stopped) {
      return;
    }
    Side above = wasAbove.copy();
    Side below = wasBelow.copy();
    Side undecided = new Side(rules.classes);
    int size = 0;
    for (int i = 0; i < candidates; i++) {
      int point = open[i];
      double off = v[point] - box.slope() * u[point] - box.intercept();
      double reach = box.reach(u[point]) + margins[point];
      (off > reach ? above : off < -reach ? below : undecided).add(points, point, 1);
      if (Math.abs(off) <= reach) {
        open[i] = open[size];
        open[size++] = point;
      }
    }
    double bound = bound(rules, above.sums, below.sums, undecided.sums);
    if (isHopeless(bound) || settles(box, size, above, below, undecided)) {
      return;
    }
    double[] at =
        rules.branching == Branching.MEAN && level % CENTRE_EVERY != CENTRE_EVERY - 1
            ? mean(box, size)
            : new double[] {box.slope(), box.intercept()};
    offer(at[0], at[1], size, above, below);
    for (int part = 0; part < 4 && !isHopeless(bound); part++) {
      search(box.quarter(at[0], at[1], part), size, above, below, level + 1);
    }
  }

  private boolean isHopeless(double bound) {
    return bound >= (1 - rules.epsilon) * toBeat - rules.tolerance;
  }

  /** No way to share out the open weights costs less. */
  static double bound(Rules rules, double[] above, double[] below, double[] open) {
    Score score = rules.score;
    int classes = 0;
    for (double weight : open) {
      classes += weight > 0 ? 1 : 0;
    }
    if (rules.bound == Bound.CORNERS && classes <= MOST_CORNER_CLASSES) {
      return corners(score, above, below, open, 0);
    }
    double sure = score.of(above) + score.of(below);
    if (rules.bound == Bound.BASIC || score == Score.MISCLASSIFICATION) {
      return sure;
    }
    if (score == Score.ENTROPY) {
      return sure + Math.max(0, score.of(open) - Score.total(open) * Math.log(2));
    }
    double[] rest = open.clone();
    rest[Simplex.largest(rest)] = 0;
    return sure + score.of(rest);
  }

  private static double corners(
      Score score, double[] above, double[] below, double[] open, int from) {
    int label = from;
    while (label < open.length && open[label] <= 0) {
      label++;
    }
    if (label == open.length) {
      return score.of(above) + score.of(below);
    }
    double before = above[label];
    above[label] += open[label];
    double least = corners(score, above, below, open, label + 1);
    above[label] = before;
    before = below[label];
    below[label] += open[label];
    least = Math.min(least, corners(score, above, below, open, label + 1));
    below[label] = before;
    return least;
  }

  /** Whether the box is done with by one of the closing rules. */
  private boolean settles(Box box, int size, Side above, Side below, Side undecided) {
    if (size == 0 || box.reach(1) < CLEARANCE / 8) {
      offer(box.slope(), box.intercept(), size, above, below);
      return true;
    }
    if (isCollinear(size)) {
      sweep(box, size, above, below);
      return true;
    }
    // With one class open, the best lines have it all on one side, if both such lines exist.
    boolean oneClass =
        rules.minLeaf == 1 && undecided.sums[points.labels[open[0]]] == Score.total(undecided.sums);
    return oneClass
        && offerAllOnOneSide(box, 1, size, above, below)
        && offerAllOnOneSide(box, -1, size, above, below);
  }

  private boolean offerAllOnOneSide(Box box, int sign, int size, Side above, Side below) {
    Polygon lines = box.polygon();
    for (int i = 0; i < size && !lines.isEmpty(); i++) {
      lines = keep(lines, open[i], sign);
    }
    return !lines.isEmpty() && offer(lines.centre(0), lines.centre(1), size, above, below);
  }

  /** The lines that have the point above them, or with a sign of -1 below. */
  private Polygon keep(Polygon lines, int point, int sign) {
    return lines.clip(-sign * u[point], -sign, sign * v[point] - 2 * margins[point]);
  }

  private boolean isCollinear(int size) {
    int first = open[0];
    double along = 0;
    double rise = 0;
    for (int i = 1; i < size; i++) {
      double x = u[open[i]] - u[first];
      double y = v[open[i]] - v[first];
      double longest = Math.max(Math.abs(along) + Math.abs(rise), Math.abs(x) + Math.abs(y));
      if (Math.abs(x * rise - y * along) > (margins[open[i]] + margins[first]) * longest) {
        return false;
      }
      if (Math.abs(x) + Math.abs(y) == longest) {
        along = x;
        rise = y;
      }
    }
    return true;
  }

  /**
   * Points in line can only be parted into a first and a last stretch. Each such way is fixed by
   * the two points beside the cut.
   */
  private void sweep(Box box, int size, Side above, Side below) {
    double[] order = span(u, size) >= span(v, size) ? u : v;
    for (int i = 1; i < size; i++) {
      for (int j = i; j > 0 && order[open[j]] < order[open[j - 1]]; j--) {
        int point = open[j];
        open[j] = open[j - 1];
        open[j - 1] = point;
      }
    }
    for (int sign = -1; sign <= 1; sign += 2) {
      Side first = (sign > 0 ? above : below).copy();
      Side last = (sign > 0 ? below : above).copy();
      for (int i = 0; i < size; i++) {
        last.add(points, open[i], 1);
      }
      for (int i = 0; i < size; i++) {
        first.add(points, open[i], 1);
        last.add(points, open[i], -1);
        if (improves(first, last)) {
          Polygon lines = keep(box.polygon(), open[i], sign);
          lines = i + 1 < size ? keep(lines, open[i + 1], -sign) : keep(lines, open[0], sign);
          if (!lines.isEmpty()) {
            offer(lines.centre(0), lines.centre(1), size, above, below);
          }
        }
      }
    }
  }

  private double span(double[] values, int size) {
    double most = 0;
    for (int i = 1; i < size; i++) {
      most = Math.max(most, Math.abs(values[open[i]] - values[open[0]]));
    }
    return most;
  }

  /**
   * The mean of a line through each open point, kept off the box's edges so that every part is
   * smaller.
   */
  private double[] mean(Box box, int size) {
    double slopes = 0;
    double intercepts = 0;
    for (int i = 0; i < size; i++) {
      int point = open[i];
      double middle = v[point] - box.slope() * u[point];
      double turn = (box.steepest() - box.slope()) * Math.abs(u[point]);
      double intercept =
          (Math.max(box.lowest(), middle - turn) + Math.min(box.highest(), middle + turn)) / 2;
      intercepts += intercept;
      slopes += u[point] == 0 ? box.slope() : (v[point] - intercept) / u[point];
    }
    return box.holdsWell(slopes / size, intercepts / size)
        ? new double[] {slopes / size, intercepts / size}
        : new double[] {box.slope(), box.intercept()};
  }

  /** Scores a line of the box, and returns whether it clears the open points. */
  private boolean offer(double slope, double intercept, int size, Side sureAbove, Side sureBelow) {
    Side above = sureAbove.copy();
    Side below = sureBelow.copy();
    for (int i = 0; i < size; i++) {
      double off = v[open[i]] - slope * u[open[i]] - intercept;
      if (Math.abs(off) <= margins[open[i]]) {
        return false;
      }
      (off > 0 ? above : below).add(points, open[i], 1);
    }
    if (improves(above, below)) {
      toBeat = rules.score.of(above.sums, below.sums);
      best = new Line(slope, intercept, toBeat);
    }
    return true;
  }

  private boolean improves(Side one, Side other) {
    return Math.min(one.rows, other.rows) >= rules.minLeaf
        && rules.score.of(one.sums, other.sums) < toBeat - rules.tolerance;
  }
}
