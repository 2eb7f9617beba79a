package dev.exactree;

import dev.exactree.bounds.StandardBounds;
import dev.exactree.engine.Bound;
import dev.exactree.engine.ClassLoss;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Problem;
import dev.exactree.engine.SquaredLoss;
import dev.exactree.learners.greedy.Boosting;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Guess;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Split;
import dev.exactree.model.internal.Quantiles;
import dev.exactree.model.internal.TrainingData;
import dev.exactree.survival.internal.BrierLoss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What is left of one fit's search after its bins and guesses; with neither, all of it. */
final class Narrowing {
  /** The columns to split on. */
  final List<Column> features;

  /** For each numeric column that does not offer every cut, its thresholds. */
  final Map<String, double[]> cuts = new HashMap<>();

  final Limits limits;

  private final Guesses guesses;
  private final Guess.Cuts kind;
  private final Function<Problem<?>, Optional<double[]>> forest;
  private Optional<double[]> referenceLosses;

  Narrowing(Settings<?> settings, TrainingData data, Loss<?> loss, BooleanSupplier stop) {
    guesses = settings.guesses;
    if (guesses.thresholds && settings.bins > 0) {
      throw new BadInputException(
          "Bins and guessed thresholds both choose the cuts. Give only one of them.");
    }
    if (guesses.hasIdleEnsemble()) {
      throw new BadInputException(
          "The ensemble is given a size, but nothing is guessed from it. Guess thresholds, depth or bounds.");
    }
    boolean survival = loss instanceof BrierLoss;
    if (survival && (guesses.thresholds || guesses.depth)) {
      throw new BadInputException(
          "Thresholds and depth cannot be guessed for survival. Guess only bounds, or use bins.");
    }
    forest = problem -> guesses.forestLosses(problem, settings.seed, settings.memory, stop);
    limits =
        guesses.depth
            ? settings.limits.withMaxDepth(guesses.boosting().matchingDepth())
            : settings.limits;
    Optional<Boosting.Reference> ensemble =
        guesses.thresholds || (guesses.bounds && guesses.column.isEmpty() && !survival)
            ? Optional.of(fitEnsemble(data, loss, stop))
            : Optional.empty();
    referenceLosses =
        guesses
            .column
            .map(data.table()::column)
            .or(() -> ensemble.map(Boosting.Reference::predictions))
            .map(predictions -> ReferenceLosses.of(loss, data, predictions));
    kind =
        guesses.thresholds
            ? Guess.Cuts.ENSEMBLE
            : settings.bins > 0 ? Guess.Cuts.QUANTILES : Guess.Cuts.ALL;
    features =
        guesses.thresholds
            ? keep(data.features(), ensemble.orElseThrow().splits())
            : data.features();
    for (Column column : features) {
      if (settings.bins > 0 && column instanceof NumericColumn numbers) {
        cuts.put(column.name(), Quantiles.cuts(numbers, settings.bins));
      }
    }
  }

  private Boosting.Reference fitEnsemble(TrainingData data, Loss<?> loss, BooleanSupplier stop) {
    Column target = data.table().column(loss.target().column());
    double[] weights = data.weights();
    if (loss instanceof ClassLoss classes) {
      target = target.asCategories();
      weights = IntStream.range(0, weights.length).mapToDouble(classes::worst).toArray();
    } else if (loss instanceof SquaredLoss) {
      target = data.table().numbers(target.name(), "Squared error needs numbers.");
    } else {
      throw ReferenceLosses.needsBuiltInLoss();
    }
    return guesses.boosting().fit(data.features(), target, weights, guesses.thresholds, stop);
  }

  /** A category column that the ensemble uses keeps all its splits. */
  private List<Column> keep(List<Column> all, Set<Split> used) {
    List<Column> kept = new ArrayList<>();
    for (Column column : all) {
      List<Split> own =
          used.stream().filter(split -> split.columns().contains(column.name())).toList();
      if (!own.isEmpty()) {
        kept.add(column);
        cuts.put(
            column.name(),
            own.stream()
                .filter(Split.Threshold.class::isInstance)
                .mapToDouble(split -> ((Split.Threshold) split).threshold())
                .sorted()
                .toArray());
      }
    }
    return kept;
  }

  boolean narrows() {
    return kind != Guess.Cuts.ALL || guesses.depth || guesses.bounds;
  }

  boolean guessesBounds() {
    return guesses.bounds;
  }

  /** The guessed bound, if there is one. */
  List<Bound> bounds(Problem<?> problem) {
    if (guesses.bounds && referenceLosses.isEmpty()) {
      referenceLosses = forest.apply(problem);
    }
    return guesses.bounds && referenceLosses.isPresent()
        ? List.of(StandardBounds.guessed(problem, referenceLosses.orElseThrow()))
        : List.of();
  }

  /** What is to be said of a narrowed search that ended with this bound on a tree's value. */
  Optional<Guess> describe(Problem<?> problem, double bound, boolean finished) {
    if (!narrows()) {
      return Optional.empty();
    }
    OptionalDouble reference =
        referenceLosses
            .map(losses -> OptionalDouble.of(Arrays.stream(losses).sum()))
            .orElse(OptionalDouble.empty());
    // A guessed bound overstates by no more than the reference's own loss.
    double proved = guesses.bounds ? Math.max(0, bound - reference.orElse(0)) : bound;
    return Optional.of(
        new Guess(
            kind,
            problem.splits(),
            guesses.depth,
            guesses.bounds,
            reference,
            finished,
            problem.objective(proved)));
  }
}
