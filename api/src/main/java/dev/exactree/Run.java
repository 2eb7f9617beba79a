package dev.exactree;

import dev.exactree.engine.Objective;
import dev.exactree.engine.Problem;
import dev.exactree.engine.internal.Stop;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Result;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.internal.TrainingData;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One fit: it checks the table, and hands it to the exact search or to a grower. */
final class Run<P> {
  private final Objective<P> objective;
  private final Settings<P> settings;
  private final Table table;
  private final Stop stop;

  /** Starts the clock. */
  Run(Objective<P> objective, Settings<P> settings, Table table) {
    this(objective, settings, table, new Stop(settings.clock, settings.timeLimit));
  }

  /** A part of a larger fit, which stops when that does. */
  Run(Objective<P> objective, Settings<P> settings, Table table, Stop stop) {
    this.objective = objective;
    this.settings = settings;
    this.table = table;
    this.stop = stop;
  }

  void cancel() {
    stop.request(Status.CANCELLED);
  }

  Result<P> run() {
    TrainingData data = prepare();
    if (settings.grower.isPresent()) {
      return settings.grower.get().grow(new GrowerRun<>(this, objective, settings, data, stop));
    }
    return new ExactRun<>(this, objective, settings, data, stop).solve();
  }

  /** A result for each split limit up to the settings' own, less those that no tree can meet. */
  List<Result<P>> runEverySize() {
    ExactRun<P> search = new ExactRun<>(this, objective, settings, prepare(), stop);
    List<Result<P>> results = new ArrayList<>();
    int most = settings.limits.maxSplits().orElseThrow();
    for (int splits = 0; splits <= most && (results.isEmpty() || !stop.isRequested()); splits++) {
      try {
        results.add(search.solve(splits));
      } catch (InfeasibleException e) {
        if (results.isEmpty() && (splits == most || stop.isRequested())) {
          throw splits == most ? e : search.infeasible(false);
        }
      }
    }
    return List.copyOf(results);
  }

  List<Result<P>> runFront() {
    return new ExactRun<>(this, objective, settings, prepare(), stop).solveFront();
  }

  TrainingData prepare() {
    stop.watch(Thread.currentThread());
    objective.check(table);
    Guesses guesses = settings.guesses;
    List<String> ignored =
        Stream.concat(settings.ignored.stream(), guesses.column.stream()).toList();
    return TrainingData.of(
        guesses.predictions.map(table::with).orElse(table),
        Stream.concat(
                objective.columns().stream(),
                settings.grower.stream().flatMap(grower -> grower.columns().stream()))
            .toList(),
        settings.weights,
        ignored,
        settings.categorical,
        settings.limits.minLeaf());
  }

  /** What a result on this problem covers, given the tolerance of its values. */
  Scope scope(TrainingData data, Problem<P> problem, double tolerance) {
    return new Scope(
        objective.name(),
        objective.terms(data.table(), data.weights()),
        problem.limits(),
        settings.categorySplits,
        settings.weights,
        problem.rows(),
        data.fingerprint(),
        problem.objective(tolerance) - problem.objective(0));
  }

  void publish(Supplier<Result<P>> progress) {
    settings.listeners.forEach(listener -> listener.accept(progress));
    if (settings.stopRules.stream().anyMatch(rule -> rule.test(progress.get()))) {
      cancel();
    }
  }
}
