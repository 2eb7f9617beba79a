package dev.exactree.learners.greedy;

import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** CART, rolling lookahead, the random forest and gradient boosting. */
public final class GreedyLearners implements Grower.Family {
  private static final Option<Integer> ROUNDS =
      Option.integer("trees", 100, 1, 10_000, "the rounds of boosting");

  /** For the service loader. */
  public GreedyLearners() {}

  @Override
  public List<Grower> growers() {
    Set<Recipe.Trait> traits =
        Set.of(Recipe.Trait.CLASSES, Recipe.Trait.NUMBERS, Recipe.Trait.ONE_VS_REST);
    return List.of(
        new Cart(),
        new Lookahead(),
        Forest.LEARNER,
        new Recipe("boosting", 3, traits, GreedyLearners::boost, List.of(ROUNDS)));
  }

  private static <P> Result<P> boost(Grower.Job<P> job, Recipe keys) {
    BoostedFit fit =
        new BoostedFit(
            Examples.of(job.features(), job.target(), job.weights()),
            keys.get(ROUNDS),
            TopDown.depth(job),
            job::isStopped);
    return fit.trees.isEmpty()
        ? job.result(job.leaf(IntStream.range(0, job.target().size()).toArray()))
        : job.result(fit.ensemble());
  }
}
