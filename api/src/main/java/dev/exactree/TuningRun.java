package dev.exactree;

import dev.exactree.engine.Objective;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import dev.exactree.model.Tuning;
import dev.exactree.model.internal.TrainingData;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One cross-validation. A fifth of the time is kept for the last fit. Each other fit may take an
 * even share of what is left for its depth, which is half of all that is left unless it is the
 * deepest. Once a fit is stopped, no greater depth is tried.
 */
final class TuningRun<P> {
  private static final double[] SHARES_OF_A_LEAF = {0.05, 0.015, 0.005, 0.002, 0};
  private static final Duration AFTER_INTERRUPT = Duration.ofSeconds(1);

  private final Objective<P> objective;
  private final Settings<P> settings;
  private final Settings<P> quiet;
  private final Tuner.Choices choices;
  private final Table table;
  private final Table usable;
  private final long start;
  private final long budget;
  private final int[] foldOfRow;
  private final Target<P> target;
  private final Metric metric;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable InfeasibleException infeasible;

  /** A fitted tree's scope, by whose terms CART's trees are scored too. */
  private @Nullable Scope scope;

  /** Fits one fold. */
  private interface Fitter {
    Result<?> fit(Table training, Limits limits);
  }

  TuningRun(Objective<P> objective, Settings<P> settings, Tuner.Choices choices, Table table) {
    this.objective = objective;
    this.settings = settings;
    this.choices = choices;
    this.table = table;
    start = settings.clock.getAsLong();
    budget = TimeUnit.NANOSECONDS.convert(settings.timeLimit);
    TrainingData data = new Run<>(objective, settings, table).prepare();
    usable = data.table();
    quiet = settings.copy();
    quiet.listeners = List.of();
    quiet.stopRules = List.of();
    quiet.guesses =
        settings.guesses.column.map(settings.guesses::boundsFromColumn).orElse(settings.guesses);
    if (usable.rows() < 2 * choices.folds()) {
      throw new BadInputException(
          "%s has %d rows to learn from, too few for %d folds. Use fewer folds, or more rows."
              .formatted(table.describe(), usable.rows(), choices.folds()));
    }
    target = objective.bind(usable, data.weights()).target();
    metric =
        new Metric(
            choices.metric().orElse(Metric.usual(objective.name(), target)), settings.weights);
    List<Column> strata =
        new ArrayList<>(objective.columns().stream().map(usable::column).toList());
    if (target instanceof Target.Survival) {
      Collections.reverse(strata);
    }
    foldOfRow = Folds.of(strata, choices.folds(), settings.seed);
  }

  Tuning<P> run() {
    List<Integer> depths = depths();
    List<Double> penalties = penalties();
    List<Tuning.Trial> trials = new ArrayList<>();
    List<Tuning.Trial> carts = new ArrayList<>();
    for (int depth : depths) {
      if (!trials.isEmpty()
          && (isOver() || trials.stream().anyMatch(trial -> trial.stopped() > 0))) {
        warnings.add(
            "The time ran short, so depth "
                + depth
                + (depth == depths.get(depths.size() - 1) ? " was" : " and more were")
                + " not tried. Allow more with --time-limit.");
        break;
      }
      List<Double> tried = depth == 0 ? List.of(0.0) : penalties;
      int[] fitsLeft = {
        tried.size() * choices.folds() * (depth == depths.get(depths.size() - 1) ? 1 : 2)
      };
      for (double penalty : tried) {
        if (trials.isEmpty() || !isOver()) {
          trial(
                  depth,
                  penalty,
                  (rows, limits) ->
                      noteScope(fit(objective, quiet, rows, limits, left() / fitsLeft[0]--)))
              .ifPresent(trials::add);
          cart()
              .flatMap(cart -> trial(depth, penalty, cart))
              .filter(trial -> trial.stopped() == 0)
              .ifPresent(carts::add);
        }
      }
    }
    if (trials.isEmpty()) {
      throw Objects.requireNonNull(infeasible);
    }
    Tuning.Trial chosen = choose(trials);
    if (chosen.stopped() > 0) {
      warnings.add(
          "Some fits of the chosen trial were stopped, so its score may differ from run to run.");
    }
    Result<P> result = lastFit(chosen);
    return new Tuning<>(
        result,
        metric.name(),
        choices.folds(),
        trials,
        chosen,
        carts.isEmpty() ? Optional.empty() : Optional.of(choose(carts)),
        warnings);
  }

  private List<Integer> depths() {
    List<Integer> depths =
        choices.depths().isEmpty() ? List.of(settings.limits.maxDepth()) : choices.depths();
    if (choices.depths().isEmpty() && depths.contains(Limits.ANY_DEPTH)) {
      throw new BadInputException(
          "Tuning tries one depth after another, so it needs the greatest. Give a depth limit, or the depths to try.");
    }
    return choices.depths().isEmpty()
        ? IntStream.rangeClosed(0, depths.get(0)).boxed().toList()
        : depths;
  }

  /** Dearest first, as those fits are the quickest. */
  private List<Double> penalties() {
    if (!choices.penalties().isEmpty()) {
      return choices.penalties().stream().distinct().sorted(Comparator.reverseOrder()).toList();
    }
    if (!settings.grower.map(Grower::takesPrice).orElse(true)) {
      return List.of(0.0);
    }
    double ofLeaf = meanLossOfOneLeaf();
    return Arrays.stream(SHARES_OF_A_LEAF)
        .mapToObj(share -> new BigDecimal(share * ofLeaf).round(new MathContext(1)).doubleValue())
        .distinct()
        .toList();
  }

  private double meanLossOfOneLeaf() {
    try {
      return Math.max(
          0,
          fit(objective, quiet, usable, settings.limits.withMaxDepth(0).withLeafPenalty(1), budget)
                  .objective()
              - 1);
    } catch (InfeasibleException e) {
      return 0.5; // No single leaf meets the floors.
    }
  }

  private Result<P> noteScope(Result<P> result) {
    scope = result.scope();
    return result;
  }

  /**
   * CART minimises plain errors or squared error, whatever the objective, and knows no constraint.
   */
  private Optional<Fitter> cart() {
    Scope terms = scope;
    if (terms == null || target instanceof Target.Survival) {
      return Optional.empty();
    }
    return Optional.of(
        target instanceof Target.Classes
            ? cart(Objectives.accuracy(target.column()), terms)
            : cart(Objectives.sse(target.column()), terms));
  }

  private <Q> Fitter cart(Objective<Q> plain, Scope terms) {
    Settings<Q> own = new Settings<>();
    own.grower = Optional.of(Exactree.grower("cart"));
    own.weights = settings.weights;
    own.categorical = settings.categorical;
    own.categorySplits = settings.categorySplits;
    own.clock = settings.clock;
    own.ignored =
        Stream.of(
                settings.ignored,
                objective.columns(),
                settings.grower.map(Grower::columns).orElse(List.of()),
                settings.guesses.column.stream().toList())
            .flatMap(List::stream)
            .toList();
    return (rows, limits) -> {
      Result<Q> grown = fit(plain, own, rows, limits, left() / (2L * choices.folds()));
      return new Result<>(grown.model(), terms, grown.status(), 0, 0, Duration.ZERO, List.of());
    };
  }

  private static <Q> Result<Q> fit(
      Objective<Q> goal, Settings<Q> base, Table rows, Limits limits, long nanos) {
    Settings<Q> own = base.copy();
    own.limits = limits;
    own.timeLimit = Duration.ofNanos(Math.max(1, nanos));
    return new Run<>(goal, own, rows).run();
  }

  /** Empty if some fold has no tree that meets the constraints. */
  private Optional<Tuning.Trial> trial(int depth, double penalty, Fitter fitter) {
    Limits limits = settings.limits.withMaxDepth(depth).withLeafPenalty(penalty);
    DoubleStream.Builder training = DoubleStream.builder();
    DoubleStream.Builder heldOut = DoubleStream.builder();
    double leaves = 0;
    int stopped = 0;
    for (int fold = 0; fold < choices.folds(); fold++) {
      Table seen = part(fold, false);
      try {
        Result<?> result = fitter.fit(seen, limits);
        metric.score(result, seen).ifPresent(training::add);
        metric.score(result, part(fold, true)).ifPresent(heldOut::add);
        leaves += result.model().leaves();
        stopped +=
            depth > 0
                    && List.of(Status.TIME_LIMIT, Status.MEMORY_LIMIT, Status.CANCELLED)
                        .contains(result.status())
                ? 1
                : 0;
      } catch (InfeasibleException e) {
        infeasible = e;
        return Optional.empty();
      } catch (BadInputException e) {
        throw new BadInputException(
            "In fold %d of %d: %s If the whole table is fine, use fewer folds."
                .formatted(fold + 1, choices.folds(), e.getMessage()),
            e);
      }
    }
    double[] scores = heldOut.build().toArray();
    if (scores.length < 2) {
      throw new BadInputException(
          "The metric '%s' is unknown, or undefined on the held-out rows. Name one that `evaluate` gives for this objective, or use fewer folds."
              .formatted(metric.name()));
    }
    double mean = Arrays.stream(scores).average().orElseThrow();
    double variance =
        Arrays.stream(scores).map(score -> (score - mean) * (score - mean)).sum()
            / (scores.length - 1);
    return Optional.of(
        new Tuning.Trial(
            depth,
            penalty,
            leaves / choices.folds(),
            training.build().average().orElse(mean),
            mean,
            Math.sqrt(variance / scores.length),
            stopped));
  }

  private Table part(int fold, boolean heldOut) {
    return usable.select(
        IntStream.range(0, foldOfRow.length)
            .filter(row -> (foldOfRow[row] == fold) == heldOut)
            .toArray());
  }

  /** Of trials that are as good, the one with the fewest leaves, and then the first. */
  private Tuning.Trial choose(List<Tuning.Trial> trials) {
    ToDoubleFunction<Tuning.Trial> loss = trial -> metric.asLoss(trial.heldOut());
    Tuning.Trial best = Collections.min(trials, Comparator.comparingDouble(loss));
    double allowed =
        loss.applyAsDouble(best)
            + (choices.oneStandardError() ? best.standardError() : 0)
            + 1e-12 * Math.abs(best.heldOut());
    return Collections.min(
        trials.stream().filter(trial -> loss.applyAsDouble(trial) <= allowed).toList(),
        Comparator.comparingDouble(Tuning.Trial::leaves));
  }

  private Result<P> lastFit(Tuning.Trial chosen) {
    boolean interrupted = Thread.interrupted();
    try {
      long nanos = interrupted ? AFTER_INTERRUPT.toNanos() : Math.max(left(), 0) + budget / 5;
      return fit(
          objective,
          settings,
          table,
          settings.limits.withMaxDepth(chosen.depth()).withLeafPenalty(chosen.leafPenalty()),
          nanos);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The nanoseconds left for the trials. */
  private long left() {
    return budget - budget / 5 - (settings.clock.getAsLong() - start);
  }

  private boolean isOver() {
    return left() <= 0 || Thread.currentThread().isInterrupted();
  }
}
