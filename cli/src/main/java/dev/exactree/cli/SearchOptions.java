package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.model.CategorySplits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The options of {@code fit} that say which trees are allowed, and how to search among them. */
final class SearchOptions {
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofMinutes(10);

  private final Syntax syntax;
  private final List<UnaryOperator<ExactLearner<?>>> settings = new ArrayList<>();
  private final Supplier<String[]> disabled;

  SearchOptions(Syntax syntax) {
    this.syntax = syntax;
    add("--depth N", Values::depth, ExactLearner::maxDepth, "Most splits on any path (3).");
    add("--max-splits N", Values::integer, ExactLearner::maxSplits, "Most splits in all.");
    add("--min-leaf N", Values::integer, ExactLearner::minLeaf, "Fewest rows in a leaf (1).");
    add(
        "--category-splits KIND",
        text -> Values.choice(text, CategorySplits.values()),
        ExactLearner::categorySplits,
        "subsets (of up to five levels; the default) or one-vs-rest.");
    add("--split-cost C", Values::decimal, ExactLearner::splitCost, "Minimise loss + C x splits.");
    add(
        "--leaf-penalty L",
        Values::decimal,
        ExactLearner::leafPenalty,
        "Minimise mean loss + L x leaves.");
    add(
        "--time-limit TIME",
        Values::duration,
        ExactLearner::timeLimit,
        "Stop searching after 500ms, 10s, 1.5m, 2h, ... (10m).");
    add(
        "--gap SHARE",
        Values::share,
        ExactLearner::gap,
        "Stop when proved this close to the optimum: 1% or 0.01 (0).");
    add("--memory SIZE", Values::bytes, ExactLearner::memory, "The search's budget: 512m, 2g, ...");
    add("--threads N", Values::integer, ExactLearner::threads, "Most threads (all cores).");
    add("--seed N", Values::longInteger, ExactLearner::seed, "Seed for any random choices.");
    add(
        "--strategy NAME",
        name -> name,
        (learner, name) -> learner.strategy(name),
        "The order of search: " + String.join(", ", Exactree.strategies()) + ".");
    disabled =
        syntax.list(
            "--disable NAME",
            "Parts to switch off: " + String.join(", ", Exactree.switches()) + ".");
  }

  /** The learner with every option that was given. */
  ExactLearner<?> configure(ExactLearner<?> defaults) {
    ExactLearner<?> learner = defaults.timeLimit(DEFAULT_TIME_LIMIT).disable(disabled.get());
    for (UnaryOperator<ExactLearner<?>> setting : settings) {
      learner = setting.apply(learner);
    }
    return learner;
  }

  private <T> void add(
      String usage,
      Function<String, T> reader,
      BiFunction<ExactLearner<?>, T, ExactLearner<?>> setter,
      String description) {
    Supplier<Optional<T>> given = syntax.option(usage, reader, description);
    settings.add(
        learner -> given.get().isEmpty() ? learner : setter.apply(learner, given.get().get()));
  }
}
