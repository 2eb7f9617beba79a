package dev.exactree;

import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.OwnSearch;
import dev.exactree.engine.Problem;
import dev.exactree.engine.internal.SpanSearch;
import dev.exactree.engine.internal.Stop;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Limits;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.internal.TrainingData;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * An exact search divided by the root's cuts, so that its parts can run on other machines. Each of
 * those makes its own from the same learner and table. A step changes nothing, so it can be
 * repeated, and run on several threads at once.
 *
 * @param <P> what its models predict
 */
public final class Division<P> {
  private final Settings<P> settings;
  private final Problem<P> problem;
  private final Results<P> results;

  /** Some of the root's cuts, with what is known of them. */
  public static final class Part implements Serializable {
    private static final long serialVersionUID = 1L;

    private final SpanSearch.Span span;
    private final double bound;

    private Part(SpanSearch.Span span, double bound) {
      this.span = span;
      this.bound = bound;
    }

    /** The number of its cuts. */
    public int size() {
      return span.size();
    }

    /** No tree that starts with one of them has a lower objective. */
    public double bound() {
      return bound;
    }

    /** Two parts that cover it, if it has more than one cut. */
    public List<Part> halves() {
      int middle = (span.first() + span.last()) >>> 1;
      return size() < 2
          ? List.of(this)
          : List.of(
              new Part(
                  new SpanSearch.Span(
                      span.feature(), span.first(), middle, span.left(), span.right()),
                  bound),
              new Part(
                  new SpanSearch.Span(
                      span.feature(), middle + 1, span.last(), span.left(), span.right()),
                  bound));
    }
  }

  /**
   * What a step did.
   *
   * @param <P> what the model predicts
   * @param left the parts that may still hold a better tree
   * @param better the best tree that it found, if it beats the one given
   */
  public record Step<P>(List<Part> left, Optional<Result<P>> better) {}

  Division(Objective<P> objective, Settings<P> settings, Table table) {
    this.settings = settings;
    Stop never = new Stop(System::nanoTime, Duration.ofDays(100_000));
    Run<P> run = new Run<>(objective, settings, table, never);
    TrainingData data = run.prepare();
    Loss<P> loss = objective.bind(data.table(), data.weights());
    Limits limits = settings.limits;
    Narrowing narrowing = new Narrowing(settings, data, loss, never);
    problem =
        Problem.of(
            loss,
            data.weights(),
            data.features(),
            Map.of(),
            settings.categorySplits,
            limits,
            never,
            settings.threads);
    boolean additive =
        loss.isSumOverRows()
            && objective.couple(problem, Set.of()).isEmpty()
            && objective
                .search(
                    new OwnSearch.Input(
                        problem,
                        data.table(),
                        data.weights(),
                        data.features(),
                        settings.categorySplits))
                .isEmpty();
    if (!additive
        || narrowing.narrows()
        || limits.minLeaf() > 1
        || limits.maxSplits().isPresent()
        || limits.maxDepth() > Limits.DEEPEST) {
      throw new BadInputException(
          "A search can be divided only for a loss that is a sum over the rows, under a depth limit, with no leaf size, split limit, bins or guesses. Leave those out, or fit on one machine.");
    }
    results =
        new Results<>(
            problem,
            Schema.of(data.features()),
            run.scope(data, problem, problem.tolerance()),
            narrowing,
            data.warnings(),
            OptionalDouble.empty(),
            plan -> Map.of());
  }

  /** Parts that together cover every tree with a split. */
  public List<Part> parts() {
    return problem.limits().maxDepth() == 0 ? List.of() : parts(SpanSearch.whole(problem));
  }

  private List<Part> parts(List<SpanSearch.Span> spans) {
    return spans.stream()
        .map(span -> new Part(span, problem.objective(span.bound() + problem.splitCost())))
        .toList();
  }

  /**
   * Searches some parts on the calling thread.
   *
   * @param toBeat the objective of the best tree known
   * @param slice the time after which it begins no other cut
   * @param stop when true, it returns at once
   */
  public Step<P> step(List<Part> parts, double toBeat, Duration slice, BooleanSupplier stop) {
    // Its clock jumps to the limit at the first poll that says to stop, which is never the one that
    // starts it.
    AtomicBoolean started = new AtomicBoolean();
    Stop own =
        new Stop(() -> started.getAndSet(true) && stop.getAsBoolean() ? 1 : 0, Duration.ofNanos(1));
    long start = System.nanoTime();
    Settings<P> single = settings.copy();
    single.threads = 1;
    SpanSearch search =
        new SpanSearch(
            problem,
            Wiring.setup(problem, single, List.of(), settings.memory / settings.threads, own),
            problem.value(toBeat));
    List<Part> left =
        parts(
            search.run(
                parts.stream().map(part -> part.span).toList(),
                () -> System.nanoTime() - start < slice.toNanos()));
    return new Step<>(
        left,
        Optional.of(search.best())
            .filter(best -> best.plan().splits() > 0)
            .map(best -> results.running(best, Duration.ZERO)));
  }

  /**
   * The best tree, with the bound that the parts left give it. It is optimal if none of them can
   * beat it.
   *
   * @param unfinished its status otherwise
   */
  public Result<P> conclude(Result<P> best, List<Part> left, Status unfinished) {
    double bound = left.stream().mapToDouble(Part::bound).reduce(best.objective(), Math::min);
    double tolerance = best.scope().tolerance();
    if (bound < best.objective() - tolerance) {
      return best.withProof(
          best.scope(), unfinished, best.objective(), Math.max(bound, best.lowerBound()));
    }
    double doubt = results.doubt(best.loss(), best.model().splits());
    return best.withProof(
        best.scope(),
        doubt == 0 ? Status.OPTIMAL : Status.WITHIN_GAP,
        best.objective(),
        problem.objective(Math.max(0, problem.value(best.objective()) - doubt)));
  }
}
