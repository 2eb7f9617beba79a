package dev.exactree;

import dev.exactree.engine.Bound;
import dev.exactree.engine.Strategy;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.strategies.StandardStrategies;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A learner's settings. They are changed only on a fresh copy, before a learner holds it. */
final class Settings<P> {
  Limits limits = Limits.defaults();
  Optional<String> weights = Optional.empty();
  List<String> ignored = List.of();
  List<String> categorical = List.of();
  CategorySplits categorySplits = CategorySplits.SUBSETS;
  Guesses guesses = Guesses.none();

  /** The most bins for a numeric column; 0 to keep every cut. */
  int bins;

  Duration timeLimit = Duration.ofMinutes(10);
  double gap;

  /** Leaves most of the heap to the table, the caller and the garbage collector. */
  long memory = Runtime.getRuntime().maxMemory() / 3;

  int threads = Runtime.getRuntime().availableProcessors();
  long seed;
  Strategy strategy = StandardStrategies.all().get(0);
  List<Bound.Factory> extraBounds = List.of();
  List<String> disabled = List.of();
  LongSupplier clock = System::nanoTime;

  /** Each gets a way to the report, so that a model that nobody asks for is never built. */
  List<Consumer<Supplier<Result<P>>>> listeners = List.of();

  List<Predicate<? super Result<P>>> stopRules = List.of();

  /** What fits the tree in place of the exact search. */
  Optional<Grower> grower = Optional.empty();

  Settings<P> copy() {
    Settings<P> copy = new Settings<>();
    copy.limits = limits;
    copy.weights = weights;
    copy.ignored = ignored;
    copy.categorical = categorical;
    copy.categorySplits = categorySplits;
    copy.guesses = guesses;
    copy.bins = bins;
    copy.timeLimit = timeLimit;
    copy.gap = gap;
    copy.memory = memory;
    copy.threads = threads;
    copy.seed = seed;
    copy.strategy = strategy;
    copy.extraBounds = extraBounds;
    copy.disabled = disabled;
    copy.clock = clock;
    copy.listeners = listeners;
    copy.stopRules = stopRules;
    copy.grower = grower;
    return copy;
  }
}
