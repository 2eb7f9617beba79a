package dev.exactree.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.ExactLearner;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Problem;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Evaluation;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Short ways to write tables and learners. */
final class Fixtures {
  private Fixtures() {}

  /** The learner that a case describes, with defaults for all else. */
  static ExactLearner<?> learner(Case problem) {
    ExactLearner<?> learner = problem.task() == Case.Task.SSE ? sse() : accuracy();
    return configure(learner, problem);
  }

  static <P> ExactLearner<P> configure(ExactLearner<P> learner, Case problem) {
    ExactLearner<P> limited =
        learner.limits(problem.limits()).categorySplits(problem.categorySplits());
    return problem.isWeighted() ? limited.weights(Case.WEIGHTS) : limited;
  }

  /** The case ranked for the engine. All its rows must be usable. */
  static Problem<?> problem(Case given) {
    Objective<?> objective =
        given.task() == Case.Task.SSE
            ? Objectives.sse(Case.TARGET)
            : Objectives.accuracy(Case.TARGET);
    return Problem.of(
        objective.bind(given.table(), given.weights()),
        given.weights(),
        given.features(),
        Map.of(),
        given.categorySplits(),
        given.limits(),
        () -> false);
  }

  static ExactLearner<Classification> accuracy() {
    return Exactree.learner(Objectives.accuracy(Case.TARGET));
  }

  static ExactLearner<Double> sse() {
    return Exactree.learner(Objectives.sse(Case.TARGET));
  }

  /** The most accurate tree, confirmed by the oracle. */
  static Result<Classification> classify(int depth, Column... columns) {
    return confirmed(accuracy(), Case.of(Case.Task.ACCURACY, depth(depth), columns));
  }

  /** The tree of least squared error, confirmed by the oracle. */
  static Result<Double> regress(int depth, Column... columns) {
    return confirmed(sse(), Case.of(Case.Task.SSE, depth(depth), columns));
  }

  static <P> Result<P> confirmed(ExactLearner<P> learner, Case problem) {
    Result<P> result = configure(learner, problem).fit(problem.table());
    new Checker(problem).checkOptimal(result);
    return result;
  }

  static List<String> predictLabels(Result<Classification> result, Column... columns) {
    return result.model().predict(Table.of(columns)).stream().map(Classification::label).toList();
  }

  static Limits depth(int depth) {
    return Limits.defaults().withMaxDepth(depth);
  }

  static NumericColumn numbers(String name, double... values) {
    return NumericColumn.of(name, values);
  }

  /** A category column from words with spaces between, in which {@code ?} is missing. */
  static CategoryColumn words(String name, String words) {
    return CategoryColumn.of(
        name,
        Arrays.stream(words.split(" ")).map(w -> w.equals("?") ? null : w).toArray(String[]::new));
  }

  /** Random numbers and a random target of 0 or 1, which leave the bounds little to prune. */
  static Case noise(Case.Task task, int rows, int features, int depth) {
    Random random = new Random(rows);
    List<Column> columns = new ArrayList<>();
    for (int feature = 0; feature < features; feature++) {
      columns.add(numbers("x" + feature, random.doubles(rows).toArray()));
    }
    columns.add(numbers(Case.TARGET, random.ints(rows, 0, 2).asDoubleStream().toArray()));
    return Case.of(task, depth(depth), columns.toArray(Column[]::new));
  }

  /** A search that no test could see the end of. */
  static Case endless() {
    return noise(Case.Task.ACCURACY, 1000, 12, 6);
  }

  /** The optimal result, which every strategy and thread count must repeat. */
  static <P> Result<P> sameTreeEveryWay(ExactLearner<P> learner, Case problem) {
    Result<P> first = learner.fit(problem.table());
    for (String strategy : Exactree.strategies()) {
      for (int threads : new int[] {1, 3}) {
        assertThat(learner.strategy(strategy).threads(threads).fit(problem.table()))
            .as("%s on %d threads: %s", strategy, threads, problem)
            .returns(Status.OPTIMAL, Result::status)
            .returns(first.model(), Result::model)
            .returns(first.objective(), Result::objective)
            .returns(first.lowerBound(), Result::lowerBound);
      }
    }
    return first;
  }

  /**
   * Checks what a fake clock's stop leaves at ever later looks, until the search ends by itself.
   */
  static <P> void stopEverywhere(
      ExactLearner<P> learner, Case problem, Consumer<? super Result<P>> check) {
    for (long looks = 1; ; looks += 1 + looks / 6) {
      AtomicLong clock = new AtomicLong();
      try {
        check.accept(
            learner
                .threads(1)
                .clock(clock::incrementAndGet)
                .timeLimit(Duration.ofNanos(looks))
                .fit(problem.table()));
      } catch (InfeasibleException e) {
        assertThat(e.stoppedBy()).contains(Status.TIME_LIMIT);
      }
      if (clock.get() < looks) {
        return;
      }
    }
  }

  static Evaluation evaluate(Result<?> result, Case problem) {
    return problem.isWeighted()
        ? Evaluation.of(result, problem.table(), Case.WEIGHTS)
        : Evaluation.of(result, problem.table());
  }
}
