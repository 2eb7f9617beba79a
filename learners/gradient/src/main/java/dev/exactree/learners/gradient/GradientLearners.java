package dev.exactree.learners.gradient;

import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import java.util.List;

/** The learners of this module. */
public final class GradientLearners implements Grower.Family {
  /** For the service loader. */
  public GradientLearners() {}

  @Override
  public List<Grower> growers() {
    return List.of(
        WholeTree.GET,
        WholeTree.RELU_ARGMIN,
        Hinge.LEARNER,
        SparseLogistic.LEARNER,
        Proudt.LEARNER,
        NeuralEnsemble.LEARNER);
  }

  /** The job's depth, for a learner that holds every node of a complete tree. */
  static int completeDepth(Grower.Job<?> job, String learner, int most) {
    if (job.limits().maxDepth() > most) {
      throw new BadInputException(
          "The %s learner trains a complete tree, so its depth can be at most %d. Give a smaller --depth."
              .formatted(learner, most));
    }
    return TopDown.depth(job);
  }

  static void requireMemory(Grower.Job<?> job, double numbers) {
    if (Double.BYTES * numbers > job.memory()) {
      throw new BadInputException(
          "A model of this size needs about %d MB to train, which is over the memory budget. Make it smaller, or raise --memory and the heap."
              .formatted((long) (Double.BYTES * numbers) >> 20));
    }
  }
}
