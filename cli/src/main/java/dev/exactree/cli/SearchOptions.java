package dev.exactree.cli;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.model.CategorySplits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fit} that say which trees are allowed, and how to search among them. */
final class SearchOptions {
  @Option(names = "--depth", paramLabel = "N", description = "Most splits on any path (3).")
  Values.@Nullable Depth depth;

  @Option(names = "--max-splits", paramLabel = "N", description = "Most splits in all.")
  @Nullable Integer maxSplits;

  @Option(names = "--min-leaf", paramLabel = "N", description = "Fewest rows in a leaf (1).")
  @Nullable Integer minLeaf;

  @Option(
      names = "--category-splits",
      paramLabel = "KIND",
      description = "subsets (of up to five levels; the default) or one-vs-rest.")
  @Nullable CategorySplits categorySplits;

  @Option(names = "--split-cost", paramLabel = "C", description = "Minimise loss + C x splits.")
  @Nullable Double splitCost;

  @Option(
      names = "--leaf-penalty",
      paramLabel = "L",
      description = "Minimise mean loss + L x leaves.")
  @Nullable Double leafPenalty;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop searching after 500ms, 10s, 1.5m, 2h, ... (10m).")
  Duration timeLimit = Duration.ofMinutes(10);

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description = "Stop when proved this close to the optimum: 1%% or 0.01 (0).")
  Values.@Nullable Fraction gap;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The search's memory budget: 512m, 2g, ...")
  Values.@Nullable Size memory;

  @Option(names = "--threads", paramLabel = "N", description = "Most threads (all cores).")
  @Nullable Integer threads;

  @Option(names = "--seed", paramLabel = "N", description = "Seed for any random choices.")
  @Nullable Long seed;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      completionCandidates = Strategies.class,
      description = "The order of search: ${COMPLETION-CANDIDATES}.")
  @Nullable String strategy;

  @Option(
      names = "--disable",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = Switches.class,
      description = "Parts to switch off: ${COMPLETION-CANDIDATES}.")
  List<String> disabled = new ArrayList<>();

  /** The learner with every option that was given. */
  <P> ExactLearner<P> configure(ExactLearner<P> defaults) {
    ExactLearner<P> learner =
        defaults.timeLimit(timeLimit).disable(disabled.toArray(String[]::new));
    learner = set(learner, depth, (it, value) -> it.maxDepth(value.splits()));
    learner = set(learner, maxSplits, ExactLearner::maxSplits);
    learner = set(learner, minLeaf, ExactLearner::minLeaf);
    learner = set(learner, categorySplits, ExactLearner::categorySplits);
    learner = set(learner, splitCost, ExactLearner::splitCost);
    learner = set(learner, leafPenalty, ExactLearner::leafPenalty);
    learner = set(learner, gap, (it, value) -> it.gap(value.value()));
    learner = set(learner, memory, (it, value) -> it.memory(value.bytes()));
    learner = set(learner, threads, ExactLearner::threads);
    learner = set(learner, seed, ExactLearner::seed);
    return set(learner, strategy, ExactLearner::strategy);
  }

  private static <L, V> L set(L learner, @Nullable V value, BiFunction<L, V, L> setter) {
    return value == null ? learner : setter.apply(learner, value);
  }

  static final class Strategies implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Exactree.strategies().iterator();
    }
  }

  static final class Switches implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Exactree.switches().iterator();
    }
  }
}
