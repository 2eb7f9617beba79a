package dev.exactree.survival.internal;

import dev.exactree.engine.Cuts;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A subproblem made ready for the kernels. Its <em>stages</em> are the steps in which one of its
 * own rows has the event. Splits of features with few cuts become {@link Flags}.
 */
final class Cohort {
  final Problem<?> problem;
  final Steps steps;
  final Kinds kinds;

  int[] rows = {};

  /** The number of stages, with stage 0. */
  int stages;

  /** For each stage and then the end, its step. */
  final int[] stepOfStage;

  /** For each of the rows, its stage; and that again if it has the event, or else 0. */
  final int[] stageOfRow;

  final int[] openedByRow;

  /** The splits that are flags, each leaving enough rows on both sides. */
  final List<Plan.Fork> flags = new ArrayList<>();

  /** The cuts of the other features. */
  final List<Cuts> ordered = new ArrayList<>();

  private final int[] stageOfStep;

  Cohort(Problem<?> problem, BrierLoss loss) {
    this.problem = problem;
    steps = loss.steps;
    kinds = loss.kinds;
    stepOfStage = new int[steps.count + 1];
    stageOfStep = new int[steps.count];
    stageOfRow = new int[problem.rows()];
    openedByRow = new int[problem.rows()];
  }

  /** With {@code everyStep}, each step of the whole table is a stage. */
  void load(Rows members, boolean everyStep) {
    rows = members.toArray();
    Arrays.fill(stageOfStep, everyStep ? 1 : 0);
    for (int row : rows) {
      stageOfStep[steps.ofRow[row]] |= steps.events[row];
    }
    stageOfStep[0] = 0;
    stages = 1;
    for (int step = 1; step < steps.count; step++) {
      stepOfStage[stages] = step;
      stages += stageOfStep[step];
      stageOfStep[step] = stages - 1;
    }
    stepOfStage[stages] = steps.count;

    for (int row : rows) {
      place(row);
    }
    flags.clear();
    ordered.clear();
    for (int feature = 0; feature < problem.features(); feature++) {
      Cuts cuts = members.cuts(feature);
      if (cuts.count() > Tally.LANES) {
        ordered.add(cuts);
      } else {
        int last = cuts.lastUpTo(rows.length - problem.minLeaf());
        for (int cut = cuts.firstFrom(problem.minLeaf()); cut <= last; cut++) {
          flags.add(new Plan.Fork(feature, cuts.rank(cut), 0, Plan.LEAF, Plan.LEAF));
        }
      }
    }
  }

  /** Finds the stage of one of its rows, or of a row that stands for some. */
  void place(int row) {
    stageOfRow[row] = stageOfStep[steps.ofRow[row]];
    openedByRow[row] = stageOfRow[row] * steps.events[row];
  }
}
