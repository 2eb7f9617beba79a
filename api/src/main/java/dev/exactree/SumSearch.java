package dev.exactree;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Bound;
import dev.exactree.engine.Job;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.internal.Optimiser;
import dev.exactree.engine.internal.Setup;
import dev.exactree.engine.internal.Stop;
import java.util.List;

/**
 * The search for a loss that is a sum over the leaves, on merged rows where that is quicker. Its
 * answers are for the whole problem, and its cache lasts from call to call.
 */
final class SumSearch {
  private final Problem<?> searched;
  private final Setup setup;

  SumSearch(Problem<?> problem, Settings<?> settings, List<Bound> guessed, Stop stop) {
    searched = Wiring.searched(problem, settings, guessed, stop);
    setup = Wiring.setup(searched, settings, guessed, settings.memory, stop);
  }

  /** The best tree within the limits of this root, starting from a known one. */
  Answer solve(Subproblem limits, Job job, Plan known) {
    Subproblem root = new Subproblem(searched.root().rows(), limits.depth(), limits.maxSplits());
    return whole(
        new Optimiser(searched, setup, root, answer -> job.listener().accept(whole(answer)))
            .solve(job.gap(), job.uses(Job.WARM_START), known));
  }

  private Answer whole(Answer answer) {
    double fixed = searched.fixedLoss();
    return new Answer(answer.bound() + fixed, answer.value() + fixed, answer.plan());
  }
}
