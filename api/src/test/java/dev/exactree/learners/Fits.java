package dev.exactree.learners;

import dev.exactree.Exactree;
import dev.exactree.HeuristicLearner;
import dev.exactree.Objectives;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.testkit.Case;

/** Runs growers on the test kit's cases. */
final class Fits {
  private Fits() {}

  static HeuristicLearner<?> learner(Case problem, Grower grower) {
    HeuristicLearner<?> learner =
        problem.task() == Case.Task.SSE
            ? Exactree.learner(Objectives.sse(Case.TARGET), grower)
            : Exactree.learner(Objectives.accuracy(Case.TARGET), grower);
    learner = learner.limits(problem.limits()).categorySplits(problem.categorySplits()).threads(1);
    return problem.isWeighted() ? learner.weights(Case.WEIGHTS) : learner;
  }

  static Result<?> fit(Case problem, Grower grower) {
    return learner(problem, grower).fit(problem.table());
  }
}
