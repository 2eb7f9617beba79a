package dev.exactree.learners.greedy;

import dev.exactree.learners.internal.Forest;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** CART, rolling lookahead, the random forest and gradient boosting. */
public final class GreedyLearners implements Grower.Family {
  private static final Option<Criterion> CRITERION =
      Option.choice("criterion", List.of(Criterion.values()), "what compares splits").or("");
  private static final Option<Integer> LOOKAHEAD =
      Option.integer(
          "lookahead", 2, 1, Limits.DEEPEST, "the depth of the tree solved at each node");
  private static final Option<Integer> MIN_INTERNAL =
      Option.integer("min-internal", 1, 1, 999_999_999, "the fewest rows in a node that is split");
  private static final Option<Boolean> HALT =
      Option.flag("halt", false, "make a leaf where no tree in view beats it");
  private static final Option<Integer> ROUNDS =
      Option.integer("trees", 100, 1, 10_000, "the rounds of boosting");

  /** For the service loader. */
  public GreedyLearners() {}

  @Override
  public List<Grower> growers() {
    Set<Recipe.Trait> traits =
        Set.of(Recipe.Trait.CLASSES, Recipe.Trait.NUMBERS, Recipe.Trait.ONE_VS_REST);
    Set<Recipe.Trait> topDown = EnumSet.complementOf(EnumSet.of(Recipe.Trait.PROOFS));
    return List.of(
        new Recipe("cart", 3, topDown, GreedyLearners::cart, List.of(CRITERION)),
        new Recipe(
            "lookahead",
            3,
            topDown,
            GreedyLearners::lookAhead,
            List.of(CRITERION, LOOKAHEAD, MIN_INTERNAL, HALT)),
        Forest.LEARNER,
        new Recipe("boosting", 3, traits, GreedyLearners::boost, List.of(ROUNDS)));
  }

  /** Breiman, Friedman, Olshen and Stone: the best single split at each node. */
  private static <P> Result<P> cart(Grower.Job<P> job, Recipe keys) {
    return new Growth<>(
            job,
            Impurity.of(job, keys.find(CRITERION).orElse(null), Criterion.GINI),
            1,
            1,
            /* halt= */ false)
        .run();
  }

  /** Organ, Kayış and Khaniyev: the top split of the best shallow tree at each node. */
  private static <P> Result<P> lookAhead(Grower.Job<P> job, Recipe keys) {
    return new Growth<>(
            job,
            Impurity.of(job, keys.find(CRITERION).orElse(null), Criterion.HYBRID),
            keys.get(LOOKAHEAD),
            keys.get(MIN_INTERNAL),
            keys.get(HALT))
        .run();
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
