package dev.exactree.model;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A model and what is known of it: final, or with status {@link Status#RUNNING} a report of
 * progress. Always {@code lowerBound() <= optimum <= objective()}.
 *
 * @param <P> what the model predicts
 */
public final class Result<P> {
  private final Model<P> model;
  private final Scope scope;
  private final Status status;
  private final double objective;
  private final double lowerBound;
  private final Duration elapsed;
  private final List<String> warnings;
  private final double loss;
  private final Optional<Guess> guess;
  private final Map<String, Double> findings;

  /** A result of the given parts, for learners and model readers to make. */
  public Result(
      Model<P> model,
      Scope scope,
      Status status,
      double objective,
      double lowerBound,
      Duration elapsed,
      List<String> warnings) {
    this.model = model;
    this.scope = scope;
    this.status = status;
    this.objective = objective;
    this.lowerBound = lowerBound;
    this.elapsed = elapsed;
    this.warnings = List.copyOf(warnings);
    loss = model.blend().isPresent() ? objective : model.tree().loss();
    guess = Optional.empty();
    findings = Map.of();
  }

  private Result(Result<P> base, double loss, Optional<Guess> guess, Map<String, Double> findings) {
    model = base.model;
    scope = base.scope;
    status = base.status;
    objective = base.objective;
    lowerBound = base.lowerBound;
    elapsed = base.elapsed;
    warnings = base.warnings;
    this.loss = loss;
    this.guess = guess;
    this.findings = findings;
  }

  /** This result with a loss that is not the sum of its leaves'. */
  public Result<P> withLoss(double ofTree) {
    return new Result<>(this, ofTree, guess, findings);
  }

  /** This result, of a search that was narrowed. */
  public Result<P> withGuess(Guess narrowing) {
    return new Result<>(this, loss, Optional.of(narrowing), findings);
  }

  /** This result with these {@link #findings}. */
  public Result<P> withFindings(Map<String, Double> found) {
    return new Result<>(this, loss, guess, Collections.unmodifiableMap(new TreeMap<>(found)));
  }

  /** This result as an answer to another question, with what is known of that. */
  public Result<P> withProof(Scope question, Status outcome, double value, double bound) {
    return new Result<>(
        new Result<>(model, question, outcome, value, bound, elapsed, warnings),
        loss,
        guess,
        findings);
  }

  /** The best model found. */
  public Model<P> model() {
    return model;
  }

  /** What the status and the lower bound are about. */
  public Scope scope() {
    return scope;
  }

  /** What is proved, or why the learner stopped short. */
  public Status status() {
    return status;
  }

  /** The value minimised: the loss plus the cost of the tree's size; see {@link Limits}. */
  public double objective() {
    return objective;
  }

  /** A value below which no allowed tree's objective lies; 0 if nothing was proved. */
  public double lowerBound() {
    return lowerBound;
  }

  /** The share of the objective that a better tree might still save, from 0 to 1. */
  public double gap() {
    return objective > 0 ? (objective - lowerBound) / objective : 0;
  }

  /** The model's loss on the training rows, such as errors, squared error, or 1 less a score. */
  public double loss() {
    return loss;
  }

  /** How guesses or bins narrowed the search, if they did. Its status is then never optimal. */
  public Optional<Guess> guess() {
    return guess;
  }

  /**
   * Figures on the training rows that the objective adds, in order of name. A fair tree has its
   * groups' rates and {@code fairnessGap}, and once it is proved, the {@code unconstrainedLoss} of
   * the best tree without the limit.
   */
  public Map<String, Double> findings() {
    return findings;
  }

  /** The time from the table in memory to this result. */
  public Duration elapsed() {
    return elapsed;
  }

  /** What the user should know about the data, such as rows left out; one sentence or two each. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "Result[%s, objective=%s, lowerBound=%s, splits=%d]"
        .formatted(status.id(), objective, lowerBound, model.splits());
  }
}
