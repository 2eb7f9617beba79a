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

  int[] rows = {};

  /** The number of stages, with stage 0. */
  int stages;

  /** For each stage and then the end, its step. */
  final int[] stepOfStage;

  /** For each step, the stage that it falls in. */
  final int[] stageOfStep;

  /** The splits that are flags, each leaving enough rows on both sides. */
  final List<Plan.Fork> flags = new ArrayList<>();

  /** The cuts of the other features. */
  final List<Cuts> ordered = new ArrayList<>();

  Cohort(Problem<?> problem, Steps steps) {
    this.problem = problem;
    this.steps = steps;
    stepOfStage = new int[steps.count + 1];
    stageOfStep = new int[steps.count];
  }

  /** With {@code everyStep}, each step of the whole table is a stage. */
  void load(Rows members, boolean everyStep) {
    rows = members.toArray();
    Arrays.fill(stageOfStep, everyStep ? 1 : 0);
    for (int row : rows) {
      stageOfStep[steps.ofRow[row]] |= steps.event[row] > 0 ? 1 : 0;
    }
    stageOfStep[0] = 0;
    stages = 1;
    for (int step = 1; step < steps.count; step++) {
      stepOfStage[stages] = step;
      stages += stageOfStep[step];
      stageOfStep[step] = stages - 1;
    }
    stepOfStage[stages] = steps.count;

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
}
