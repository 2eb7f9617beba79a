package dev.exactree.solvers.internal;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.Subproblem;
import java.util.List;

/** The best tree of one depth-two call, and the least bound of the trees set aside. */
final class Incumbent {
  /** Which sides of the top split may split again. */
  enum Shape {
    RIGHT_ONLY,
    LEFT_ONLY,
    BOTH;

    private static final List<Shape> TWO_SPLITS = List.of(RIGHT_ONLY, LEFT_ONLY);
    private static final List<Shape> THREE_SPLITS = List.of(BOTH);

    static List<Shape> allowedIn(Subproblem subproblem) {
      return subproblem.mostSplits() == 2 ? TWO_SPLITS : THREE_SPLITS;
    }

    /** The left side is 0. */
    boolean splits(int side) {
      return side == 0 ? splitsLeft() : splitsRight();
    }

    boolean splitsLeft() {
      return this != RIGHT_ONLY;
    }

    boolean splitsRight() {
      return this != LEFT_ONLY;
    }
  }

  private final ShallowSolver.Task task;
  private final double tolerance;
  private double value;
  private Plan plan;
  private double bar;
  private double setAside = Double.POSITIVE_INFINITY;

  /** The top split, once ties with it are to be settled; until then nothing comes before it. */
  private int feature = -1;

  private int rank;

  Incumbent(ShallowSolver.Task task, double tolerance) {
    this.task = task;
    this.tolerance = tolerance;
    value = task.known().value();
    plan = task.known().plan();
    bar = Math.min(task.cap(), value - tolerance);
  }

  /** The value that a tree must be below to matter, if its top split is this one or a later one. */
  double bar(int topFeature, int topRank) {
    boolean earlier = topFeature < feature || (topFeature == feature && topRank < rank);
    return earlier ? Math.nextUp(value + tolerance) : bar;
  }

  /** The same for a cut, whose rank is looked up only if it could settle a tie. */
  double bar(Cuts cuts, int cut) {
    return bar(cuts.feature(), cuts.feature() == feature ? cuts.rank(cut) : 0);
  }

  /** Notes a bound on trees that are looked at no further. */
  void setAside(double bound) {
    setAside = bound < setAside ? bound : setAside;
  }

  /** Takes a tree whose value is below its {@link #bar}. */
  void take(int topFeature, int topRank, Shape shape, Plan left, Plan right, double ofTree) {
    value = Math.min(value, ofTree);
    bar = Math.min(bar, value - tolerance);
    int leftSplits = shape.splitsLeft() ? 1 : 0;
    plan = new Plan.Fork(topFeature, topRank, leftSplits, left, right);
    if (task.firstOfTies()) {
      feature = topFeature;
      rank = topRank;
    }
  }

  /** A side of a top split, for a kernel that does not tell which feature its stump is on. */
  static Plan side(boolean splits) {
    return splits ? new Plan.Stump(Plan.Stump.ANY_FEATURE) : Plan.LEAF;
  }

  /** The answer once every tree has been taken or set aside. */
  Answer finished() {
    return new Answer(Math.min(value, Math.max(setAside, bar)), value, plan);
  }

  /** The answer when trees with the given bound are left unseen. */
  Answer stopped(double unseen) {
    return new Answer(Math.min(value, Math.min(setAside, unseen)), value, plan);
  }
}
