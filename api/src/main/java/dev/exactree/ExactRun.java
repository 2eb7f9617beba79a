package dev.exactree;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Coupling;
import dev.exactree.engine.GroupedLoss;
import dev.exactree.engine.Job;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.OwnSearch;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.Subproblem;
import dev.exactree.engine.internal.CoupledOptimiser;
import dev.exactree.engine.internal.Stop;
import dev.exactree.model.BadInputException;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.internal.Terms;
import dev.exactree.model.internal.TrainingData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The exact search on one checked table, which may be asked for trees of several sizes. */
final class ExactRun<P> {
  private static final Answer NO_TREE = new Answer(0, Double.POSITIVE_INFINITY, Plan.LEAF);

  private final Run<P> run;
  private final Settings<P> settings;
  private final Stop stop;
  private final Narrowing narrowing;
  private final Problem<P> problem;
  private final Optional<Coupling<?>> coupling;
  private final Optional<OwnSearch> ownSearch;
  private final Schema schema;
  private final Scope scope;
  private final List<String> warnings;
  private @Nullable SumSearch sumSearch;

  /**
   * What reports are made by; null while a front is solved, as its bounds are for ever stricter
   * limits.
   */
  private @Nullable Results<P> current;

  private Answer latest = NO_TREE;

  ExactRun(Run<P> run, Objective<P> objective, Settings<P> settings, TrainingData data, Stop stop) {
    this.run = run;
    this.settings = settings;
    this.stop = stop;
    Loss<P> loss = objective.bind(data.table(), data.weights());
    narrowing =
        new Narrowing(
            settings, data, loss instanceof GroupedLoss grouped ? grouped.classes() : loss, stop);
    problem =
        Problem.of(
            loss,
            data.weights(),
            narrowing.features,
            narrowing.cuts,
            settings.categorySplits,
            narrowing.limits,
            stop,
            settings.threads);
    coupling = objective.couple(problem, Set.copyOf(settings.disabled));
    ownSearch =
        objective.search(
            new OwnSearch.Input(
                problem, data.table(), data.weights(), data.features(), settings.categorySplits));
    schema = Schema.of(data.features());
    scope =
        run.scope(data, problem, coupling.map(Coupling::tolerance).orElse(problem.tolerance()))
            .withTerms(ownSearch.map(OwnSearch::terms).orElse(Map.of()));
    warnings =
        Stream.concat(data.warnings().stream(), objective.warnings(data.table()).stream()).toList();
    checkSize(narrowing.limits);
    if (ownSearch.isPresent() && narrowing.narrows()) {
      throw new BadInputException(
          "Bins and guesses cannot narrow %s, which has its own thresholds and bounds. Leave them out."
              .formatted(objective.name()));
    }
    if (coupling.isPresent() && narrowing.guessesBounds()) {
      throw new BadInputException(
          ("Bounds cannot be guessed for %s, whose loss is not a sum over rows, or under floors or a limit on a gap. Guess only"
                  + " thresholds or depth.")
              .formatted(objective.name()));
    }
  }

  /** Fronts are pruned without regard to the leaf size, so it cannot be their only limit. */
  private void checkSize(Limits limits) {
    boolean limited =
        problem.splitCost() > 0
            || limits.maxSplits().isPresent()
            || (limits.minLeaf() > 1 && coupling.isEmpty() && ownSearch.isEmpty());
    if (limits.maxDepth() == Limits.ANY_DEPTH && !limited) {
      throw new BadInputException(
          "With no depth limit, nothing would stop the tree from giving each row its own leaf. Add a leaf"
              + " penalty (--leaf-penalty 0.01), a split cost or a split limit.");
    }
  }

  /** The best tree within the problem's limits. */
  Result<P> solve() {
    return solve(problem.root(), scope);
  }

  /** The best tree of at most this many splits, which must be more than in the call before. */
  Result<P> solve(int splits) {
    Subproblem root = new Subproblem(problem.root().rows(), problem.limits().maxDepth(), splits);
    return solve(root, scope.withLimits(problem.limits().withMaxSplits(splits)));
  }

  /**
   * The trees that no other beats in both value and the measure that the constraints limit, best
   * value first.
   */
  List<Result<P>> solveFront() {
    if (coupling.isEmpty() || !scope.terms().containsKey(Terms.LIMIT)) {
      throw new BadInputException("Only a limit on a gap has a front. Use a fair objective.");
    }
    CoupledOptimiser<?> optimiser = coupled(problem.root());
    List<Result<P>> front = new ArrayList<>();
    List<Double> values = new ArrayList<>();

    Answer answer;
    do {
      answer = optimiser.solve(NO_TREE);
      while (!values.isEmpty()
          && values.get(values.size() - 1) >= answer.value() - coupling.get().tolerance()) {
        values.remove(values.size() - 1);
        front.remove(front.size() - 1);
      }
      values.add(answer.value());
      front.add(
          results(scope.withTerms(optimiser.terms(answer.plan())), optimiser::findings)
              .last(answer, settings.gap, stop));
    } while (!stop.isRequested() && optimiser.tighten(answer.plan()));
    return List.copyOf(front);
  }

  private Result<P> solve(Subproblem root, Scope covered) {
    Answer answer;
    if (ownSearch.isPresent()) {
      current = results(covered, plan -> Map.of());
      answer =
          ownSearch
              .get()
              .run(
                  covered.limits().maxSplits().orElse(Subproblem.ANY_SPLITS),
                  job(),
                  stop,
                  stop::request);
      // A search that was stopped may not have matched the tree of the size before.
      answer =
          latest.value() < answer.value() - problem.tolerance()
              ? new Answer(answer.bound(), latest.value(), latest.plan())
              : answer;
    } else if (coupling.isPresent()) {
      CoupledOptimiser<?> optimiser = coupled(root);
      current = results(covered, optimiser::findings);
      answer = optimiser.solve(latest);
    } else {
      if (sumSearch == null) {
        sumSearch = new SumSearch(problem, settings, narrowing.bounds(problem), stop);
      }
      current = results(covered, plan -> Map.of());
      answer = sumSearch.solve(root, job(), latest.plan());
    }
    if (answer.value() == Double.POSITIVE_INFINITY) {
      throw infeasible(answer.bound() == Double.POSITIVE_INFINITY);
    }
    latest = answer;
    return current.last(answer, settings.gap, stop);
  }

  private CoupledOptimiser<?> coupled(Subproblem root) {
    CoupledOptimiser.Setups setups =
        (relaxed, sharers) ->
            Wiring.setup(relaxed, settings, List.of(), settings.memory / sharers, stop);
    return new CoupledOptimiser<>(problem, coupling.orElseThrow(), root, setups, job(), stop);
  }

  private Job job() {
    return new Job(
        settings.strategy,
        Set.copyOf(settings.disabled),
        settings.threads,
        settings.memory,
        settings.seed,
        settings.gap,
        this::report);
  }

  private Results<P> results(Scope covered, Function<Plan, Map<String, Double>> findings) {
    OptionalDouble tolerance =
        ownSearch.isPresent()
            ? OptionalDouble.of(problem.tolerance())
            : coupling.stream().mapToDouble(Coupling::tolerance).findFirst();
    return new Results<>(problem, schema, covered, narrowing, warnings, tolerance, findings);
  }

  private void report(Answer answer) {
    Results<P> results = current;
    Duration elapsed = stop.elapsed();
    if (results != null) {
      run.publish(() -> results.running(answer, elapsed));
    }
  }

  /** The fault of having no tree that meets the constraints: proved, or for want of time. */
  InfeasibleException infeasible(boolean proved) {
    String floors = String.join(" and ", Terms.floors(scope.terms()));
    String wanted = floors.isEmpty() ? "a finite loss" : floors;
    if (!proved) {
      return new InfeasibleException(
          "The search was stopped before it found a tree with %s, though one may exist. Allow more time, or lower a floor."
              .formatted(wanted),
          stop.reason().orElseThrow());
    }
    String trees =
        narrowing.describe(problem, 0, false).isPresent() ? "of the offered splits " : "";
    return new InfeasibleException(
        "No tree %swithin the limits has %s. Lower a floor, or allow a larger tree."
            .formatted(trees, wanted));
  }
}
