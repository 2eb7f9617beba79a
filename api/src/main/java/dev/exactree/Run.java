package dev.exactree;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.internal.Optimiser;
import dev.exactree.engine.internal.Stop;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.TrainingData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One fit: from a table to a problem, and from the exact search's answers to results. A grower
 * takes over once the table is checked.
 */
final class Run<P> {
  /** A proof is claimed only if rounding can hide no more than this share of the objective. */
  private static final double COARSEST_PROOF = 1e-5;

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
    stop.watch(Thread.currentThread());
    TrainingData data =
        TrainingData.of(
            table,
            objective.columns(),
            settings.weights,
            settings.ignored,
            settings.categorical,
            settings.limits.minLeaf());
    if (settings.grower.isPresent()) {
      return new GrowerRun<>(this, objective, settings, data, stop).run(settings.grower.get());
    }
    Loss<P> loss = objective.bind(data.table(), data.weights());
    Problem<P> problem =
        Problem.of(
            loss, data.weights(), data.features(), settings.categorySplits, settings.limits, stop);
    Results results = new Results(data, problem);
    Optimiser optimiser =
        new Optimiser(problem, Wiring.setup(problem, settings, stop), results::report);
    return results.last(
        optimiser.solve(settings.gap, !settings.disabled.contains(Wiring.WARM_START)));
  }

  Scope scope(TrainingData data, Problem<P> problem) {
    return new Scope(
        objective.name(),
        settings.limits,
        settings.categorySplits,
        settings.weights,
        problem.rows(),
        data.fingerprint(),
        problem.objective(problem.tolerance()) - problem.objective(0));
  }

  void publish(Supplier<Result<P>> progress) {
    settings.listeners.forEach(listener -> listener.accept(progress));
    if (settings.stopRules.stream().anyMatch(rule -> rule.test(progress.get()))) {
      cancel();
    }
  }

  /** Turns answers into results, building each model once. */
  private final class Results {
    private final TrainingData data;
    private final Problem<P> problem;
    private final Schema schema;
    private final Scope scope;
    private @Nullable Plan plan;
    private @Nullable Model<P> model;

    Results(TrainingData data, Problem<P> problem) {
      this.data = data;
      this.problem = problem;
      schema = Schema.of(data.features());
      scope = scope(data, problem);
    }

    void report(Answer answer) {
      Duration elapsed = stop.elapsed();
      publish(() -> result(answer, Status.RUNNING, data.warnings(), () -> elapsed));
    }

    Result<P> last(Answer answer) {
      if (answer.bound() < answer.value()) {
        double enough = problem.value(problem.objective(answer.value()) * (1 - settings.gap));
        Status status =
            answer.bound() >= enough ? Status.WITHIN_GAP : stop.reason().orElse(Status.WITHIN_GAP);
        return result(answer, status, data.warnings(), stop::elapsed);
      }
      if (doubt(model(answer.plan()).tree()) == 0) {
        return result(answer, Status.OPTIMAL, data.warnings(), stop::elapsed);
      }
      List<String> warnings = new ArrayList<>(data.warnings());
      warnings.add(
          "The loss left is so small beside that of a single leaf that rounding may hide a better"
              + " tree. If the fit is not meant to be this close, look for extreme targets or weights.");
      return result(answer, Status.WITHIN_GAP, warnings, stop::elapsed);
    }

    private Result<P> result(
        Answer answer, Status status, List<String> warnings, Supplier<Duration> elapsed) {
      Model<P> best = model(answer.plan());
      double value = value(best.tree());
      double bound = answer.bound() >= answer.value() ? value : Math.min(value, answer.bound());
      bound = Math.max(0, bound - doubt(best.tree()));
      return new Result<>(
          best,
          scope,
          status,
          problem.objective(value),
          problem.objective(bound),
          elapsed.get(),
          warnings);
    }

    private double value(Tree<P> tree) {
      return tree.loss() + problem.splitCost() * tree.splits();
    }

    /** What rounding may hide, one tolerance at each node, where that is too much to pass over. */
    private double doubt(Tree<P> tree) {
      // Without loss, only fewer splits could be better, and those are a whole split's cost apart.
      double resolution = tree.loss() > 0 ? COARSEST_PROOF * value(tree) : problem.splitCost() / 4;
      boolean coarse = value(tree) > 0 && problem.tolerance() > resolution;
      return coarse ? problem.tolerance() * (2.0 * problem.root().mostSplits() + 1) : 0;
    }

    private synchronized Model<P> model(Plan wanted) {
      if (model == null || !wanted.equals(plan)) {
        plan = wanted;
        model = new Model<>(schema, problem.loss().target(), problem.tree(wanted));
      }
      return model;
    }
  }
}
