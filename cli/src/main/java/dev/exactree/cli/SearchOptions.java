package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Guesses;
import dev.exactree.HeuristicLearner;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The options of {@code fit} that say which trees are allowed, and how to search among them. */
final class SearchOptions {
  private static final Duration DEFAULT_TIME_LIMIT = Duration.ofMinutes(10);

  private final Syntax syntax;
  private final OptionalInt defaultDepth;
  private final List<UnaryOperator<ExactLearner<?>>> settings = new ArrayList<>();
  private final List<UnaryOperator<HeuristicLearner<?>>> heuristicSettings = new ArrayList<>();
  private final Supplier<Optional<Integer>> depth;
  private final Supplier<String[]> disabled;
  private final GuessOptions guesses;

  SearchOptions(Syntax syntax, OptionalInt defaultDepth) {
    this.syntax = syntax;
    this.defaultDepth = defaultDepth;
    depth =
        add(
            "--depth N",
            Values::depth,
            ExactLearner::maxDepth,
            HeuristicLearner::maxDepth,
            "Most splits on any path, or none ("
                + (defaultDepth.isPresent() ? defaultDepth.getAsInt() : "3, or the learner's own")
                + ").");
    add(
        "--max-splits N",
        Values::integer,
        ExactLearner::maxSplits,
        HeuristicLearner::maxSplits,
        "Most splits in all.");
    add(
        "--min-leaf N",
        Values::integer,
        ExactLearner::minLeaf,
        HeuristicLearner::minLeaf,
        "Fewest rows in a leaf.");
    add(
        "--category-splits KIND",
        text -> Values.choice(text, CategorySplits.values()),
        ExactLearner::categorySplits,
        HeuristicLearner::categorySplits,
        "subsets (of up to five levels; the default) or one-vs-rest.");
    add(
        "--split-cost C",
        Values::decimal,
        ExactLearner::splitCost,
        HeuristicLearner::splitCost,
        "Minimise loss + C x splits.");
    add(
        "--leaf-penalty L",
        Values::decimal,
        ExactLearner::leafPenalty,
        HeuristicLearner::leafPenalty,
        "Minimise mean loss + L x leaves.");
    add(
        "--bins N",
        Values::integer,
        ExactLearner::bins,
        "Cut numeric columns only between N quantile bins. Faster, but no proof.");
    guesses = new GuessOptions(syntax);
    add(
        "--time-limit TIME",
        Values::duration,
        ExactLearner::timeLimit,
        HeuristicLearner::timeLimit,
        "Stop searching after 500ms, 10s, 1.5m, 2h, ... (10m).");
    add(
        "--gap SHARE",
        Values::share,
        ExactLearner::gap,
        "Stop when proved this close to the optimum: 1% or 0.01 (0).");
    add(
        "--memory SIZE",
        Values::bytes,
        ExactLearner::memory,
        HeuristicLearner::memory,
        "The search's budget: 512m, 2g, ... (a third of the heap).");
    add(
        "--threads N",
        Values::integer,
        ExactLearner::threads,
        HeuristicLearner::threads,
        "Most threads (all cores).");
    add(
        "--seed N",
        Values::longInteger,
        ExactLearner::seed,
        HeuristicLearner::seed,
        "Seed for random choices (0).");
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
    ExactLearner<?> learner =
        (defaultDepth.isPresent() ? defaults.maxDepth(defaultDepth.getAsInt()) : defaults)
            .timeLimit(DEFAULT_TIME_LIMIT)
            .disable(disabled.get());
    for (UnaryOperator<ExactLearner<?>> setting : settings) {
      learner = setting.apply(learner);
    }
    return learner.guess(guesses().orElse(Guesses.none()));
  }

  /**
   * The learner with every option that was given.
   *
   * @throws BadInputException if an option is for the exact search alone
   */
  HeuristicLearner<?> configure(HeuristicLearner<?> defaults) {
    if (disabled.get().length > 0) {
      throw exactOnly("--disable");
    }
    if (guesses().isPresent()) {
      throw exactOnly("A guess");
    }
    HeuristicLearner<?> learner =
        (defaultDepth.isPresent() ? defaults.maxDepth(defaultDepth.getAsInt()) : defaults)
            .timeLimit(DEFAULT_TIME_LIMIT);
    for (UnaryOperator<HeuristicLearner<?>> setting : heuristicSettings) {
      learner = setting.apply(learner);
    }
    return learner;
  }

  private Optional<Guesses> guesses() {
    return guesses.guesses(depth.get().isPresent());
  }

  /** An option of the exact search alone. */
  private <T> void add(
      String usage,
      Function<String, T> reader,
      BiFunction<ExactLearner<?>, T, ExactLearner<?>> setter,
      String description) {
    BiFunction<HeuristicLearner<?>, T, HeuristicLearner<?>> refusal =
        (learner, value) -> {
          throw exactOnly(usage.substring(0, usage.indexOf(' ')));
        };
    add(usage, reader, setter, refusal, description);
  }

  private <T> Supplier<Optional<T>> add(
      String usage,
      Function<String, T> reader,
      BiFunction<ExactLearner<?>, T, ExactLearner<?>> setter,
      BiFunction<HeuristicLearner<?>, T, HeuristicLearner<?>> heuristicSetter,
      String description) {
    Supplier<Optional<T>> given = syntax.option(usage, reader, description);
    settings.add(ifGiven(given, setter));
    heuristicSettings.add(ifGiven(given, heuristicSetter));
    return given;
  }

  private static <L, T> UnaryOperator<L> ifGiven(
      Supplier<Optional<T>> given, BiFunction<L, T, L> setter) {
    return learner -> given.get().isEmpty() ? learner : setter.apply(learner, given.get().get());
  }

  private static BadInputException exactOnly(String option) {
    return new BadInputException(
        option + " is for the exact search alone. Leave it out, or use --learner optimal.");
  }
}
