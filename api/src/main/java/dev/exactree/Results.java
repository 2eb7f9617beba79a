package dev.exactree;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.internal.Stop;
import dev.exactree.model.Guess;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns the answers of one search into results, building each model once. */
final class Results<P> {
  /** A proof is claimed only if rounding can hide no more than this share of the objective. */
  private static final double COARSEST_PROOF = 1e-5;

  private final Problem<P> problem;
  private final Schema schema;
  private final Scope scope;
  private final Narrowing narrowing;
  private final List<String> warnings;

  /** Whether the loss is a whole tree's, rather than a sum over its leaves. */
  private final boolean coupled;

  private final double tolerance;
  private final Function<Plan, Map<String, Double>> findings;

  private @Nullable Plan plan;
  private @Nullable Model<P> model;

  Results(
      Problem<P> problem,
      Schema schema,
      Scope scope,
      Narrowing narrowing,
      List<String> warnings,
      OptionalDouble coupledTolerance,
      Function<Plan, Map<String, Double>> findings) {
    this.findings = findings;
    this.problem = problem;
    this.schema = schema;
    this.scope = scope;
    this.narrowing = narrowing;
    this.warnings = warnings;
    coupled = coupledTolerance.isPresent();
    tolerance = coupledTolerance.orElse(problem.tolerance());
  }

  Result<P> running(Answer answer, Duration elapsed) {
    return result(answer, Status.RUNNING, warnings, () -> elapsed);
  }

  Result<P> last(Answer answer, double gap, Stop stop) {
    if (answer.bound() < answer.value()) {
      double enough = problem.value(problem.objective(answer.value()) * (1 - gap));
      Status status =
          answer.bound() >= enough ? Status.WITHIN_GAP : stop.reason().orElse(Status.WITHIN_GAP);
      return result(answer, status, warnings, stop::elapsed);
    }
    if (doubt(answer) == 0) {
      return result(answer, Status.OPTIMAL, warnings, stop::elapsed);
    }
    List<String> more = new ArrayList<>(warnings);
    more.add(
        "The loss left is so small beside that of a single leaf that rounding may hide a better"
            + " tree. If the fit is not meant to be this close, look for extreme targets or weights.");
    return result(answer, Status.WITHIN_GAP, more, stop::elapsed);
  }

  private Result<P> result(
      Answer answer, Status status, List<String> notes, Supplier<Duration> elapsed) {
    Model<P> best = model(answer.plan());
    double loss = loss(answer);
    double value = loss + splitCosts(answer);
    double bound = answer.bound() >= answer.value() ? value : Math.min(value, answer.bound());
    bound = Math.max(0, bound - doubt(answer));
    Optional<Guess> guess = narrowing.describe(problem, bound, status == Status.OPTIMAL);
    if (guess.isEmpty()) {
      return new Result<>(
              best,
              scope,
              status,
              problem.objective(value),
              problem.objective(bound),
              elapsed.get(),
              notes)
          .withLoss(loss)
          .withFindings(findings.apply(answer.plan()));
    }
    Status modest =
        status == Status.OPTIMAL || status == Status.WITHIN_GAP ? Status.HEURISTIC : status;
    double overAllCuts = guess.get().cuts() == Guess.Cuts.ALL ? guess.get().lowerBound() : 0;
    return new Result<>(
            best, scope, modest, problem.objective(value), overAllCuts, elapsed.get(), notes)
        .withLoss(loss)
        .withFindings(findings.apply(answer.plan()))
        .withGuess(guess.get());
  }

  /** What rounding may hide, one tolerance at each node, where that is too much to pass over. */
  private double doubt(Answer answer) {
    return doubt(loss(answer), model(answer.plan()).splits());
  }

  double doubt(double loss, int splits) {
    double value = loss + problem.splitCost() * splits;
    // Without loss, only fewer splits could be better, and those are a whole split's cost apart.
    double resolution = loss > 0 ? COARSEST_PROOF * value : problem.splitCost() / 4;
    boolean coarse = value > 0 && tolerance > resolution;
    return coarse
        ? tolerance * (2.0 * Math.min(problem.root().mostSplits(), problem.rows()) + 1)
        : 0;
  }

  private double loss(Answer answer) {
    double ofLeaves = model(answer.plan()).tree().loss();
    double ofValue = Math.max(0, answer.value() - splitCosts(answer));
    // Where the two agree, taking the splits from the value would only add rounding.
    return coupled && Math.abs(ofValue - ofLeaves) > 4 * Math.ulp(answer.value())
        ? ofValue
        : ofLeaves;
  }

  private double splitCosts(Answer answer) {
    return problem.splitCost() * model(answer.plan()).tree().splits();
  }

  private synchronized Model<P> model(Plan wanted) {
    if (model == null || !wanted.equals(plan)) {
      plan = wanted;
      model = new Model<>(schema, problem.loss().target(), problem.tree(wanted));
    }
    return model;
  }
}
