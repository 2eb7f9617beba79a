package dev.exactree;

import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Problem;
import dev.exactree.engine.internal.Stop;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Blend;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Evaluation;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Terms;
import dev.exactree.model.internal.TrainingData;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One fit of a grower. Its leaves and objective come from the same code as the exact search's. */
final class GrowerRun<P> implements Grower.Job<P> {
  private final Run<P> run;
  private final Objective<P> objective;
  private final Settings<P> settings;
  private final TrainingData data;
  private final Loss<P> loss;
  private final Stop stop;
  private final Column target;
  private final Schema schema;
  private final Scope scope;

  /** A problem with no features, for its prices alone. */
  private final Problem<P> prices;

  private double reported = Double.POSITIVE_INFINITY;
  private double reportedBound;

  GrowerRun(
      Run<P> run, Objective<P> objective, Settings<P> settings, TrainingData data, Stop stop) {
    this.run = run;
    this.objective = objective;
    this.settings = settings;
    this.data = data;
    this.stop = stop;
    loss = objective.bind(data.table(), data.weights());
    String name = loss.target().column();
    target =
        loss.target() instanceof Target.Classes
            ? data.table().column(name).asCategories()
            : data.table().numbers(name, "Squared error needs numbers.");
    prices =
        Problem.of(loss, data.weights(), List.of(), Map.of(), categorySplits(), limits(), stop);
    schema = Schema.of(data.features());
    scope = run.scope(data, prices, prices.tolerance());
  }

  /** A grower reads the target itself, so it must know the loss: one of the two built in. */
  static void requireKnown(Objective<?> objective, Grower grower) {
    if (!objective.getClass().equals(onTarget(objective, "").getClass())
        || !List.of("accuracy", "sse").contains(objective.name())) {
      throw new BadInputException(
          "The %s learner cannot minimise the objective '%s'. Use the built-in accuracy or sse."
              .formatted(grower.name(), objective.name()));
    }
  }

  @SuppressWarnings("unchecked") // An objective of the same name predicts the same type.
  private static <P> Objective<P> onTarget(Objective<P> objective, String target) {
    return (Objective<P>)
        (objective.name().equals("sse") ? Objectives.sse(target) : Objectives.accuracy(target));
  }

  @Override
  public Result<P> result(Tree<P> tree) {
    return result(
        new Model<>(schema, loss.target(), tree),
        scope,
        prices.objective(tree.loss() + splitCost() * tree.splits()));
  }

  @Override
  public Result<P> result(Blend blend) {
    Model<P> model = new Model<>(schema, loss.target(), blend);
    Evaluation scores =
        settings
            .weights
            .map(column -> Evaluation.of(model, data.table(), column))
            .orElseGet(() -> Evaluation.of(model, data.table()));
    // A tree's leaves tell which class is the rarer, and a blend's do not.
    Optional<String> positive =
        scores
            .positive()
            .flatMap(
                unused ->
                    Evaluation.of(
                            result(leaf(IntStream.range(0, target.size()).toArray())), data.table())
                        .positive());
    return result(
        model,
        scope.withTerms(positive.map(label -> Map.of(Terms.POSITIVE, label)).orElse(Map.of())),
        scores.loss());
  }

  private Result<P> result(Model<P> model, Scope covered, double value) {
    return new Result<>(
        model,
        covered,
        stop.reason().orElse(Status.HEURISTIC),
        value,
        0,
        stop.elapsed(),
        data.warnings());
  }

  @Override
  public Table table() {
    return data.table();
  }

  @Override
  public long seed() {
    return settings.seed;
  }

  @Override
  public int threads() {
    return settings.threads;
  }

  @Override
  public long memory() {
    return settings.memory;
  }

  @Override
  public Duration timeLeft() {
    return stop.left();
  }

  @Override
  public Tree.Leaf<P> leaf(int[] rows, int label) {
    CategoryColumn labels = target.asCategories();
    double[] sums = new double[labels.levels().size()];
    Arrays.stream(rows).forEach(row -> sums[labels.code(row)] += data.weights()[row]);
    double weight = Arrays.stream(sums).sum();
    double errors =
        IntStream.range(0, sums.length)
            .filter(other -> other != label)
            .mapToDouble(other -> sums[other])
            .sum();
    List<Double> shares =
        IntStream.range(0, sums.length)
            .mapToObj(each -> weight > 0 ? sums[each] / weight : each == label ? 1.0 : 0.0)
            .toList();
    return new Tree.Leaf<>(
        loss.target().type().cast(new Classification(labels.levels().get(label), shares)),
        rows.length,
        weight,
        errors);
  }

  @Override
  public List<Column> features() {
    return List.copyOf(data.features());
  }

  @Override
  public Column target() {
    return target;
  }

  @Override
  public double[] weights() {
    return data.weights().clone();
  }

  @Override
  public Limits limits() {
    return settings.limits;
  }

  @Override
  public CategorySplits categorySplits() {
    return settings.categorySplits;
  }

  @Override
  public double splitCost() {
    return prices.splitCost();
  }

  @Override
  public Tree.Leaf<P> leaf(int[] rows) {
    double[] weights = data.weights();
    return loss.leaf(rows, Arrays.stream(rows).mapToDouble(row -> weights[row]).sum());
  }

  @Override
  public boolean isStopped() {
    return stop.getAsBoolean();
  }

  @Override
  public void report(Supplier<Result<P>> progress) {
    if (settings.listeners.isEmpty() && settings.stopRules.isEmpty()) {
      return;
    }
    Result<P> now = progress.get();
    if (now.objective() < reported
        || (now.objective() == reported && now.lowerBound() > reportedBound)) {
      reported = now.objective();
      reportedBound = now.lowerBound();
      run.publish(
          () -> now.withProof(now.scope(), Status.RUNNING, now.objective(), now.lowerBound()));
    }
  }

  @Override
  public Result<P> solve(
      Table table,
      String target,
      String weights,
      Limits limits,
      CategorySplits splits,
      Consumer<Supplier<Result<P>>> progress) {
    Settings<P> search = new Settings<>();
    search.limits = limits;
    search.weights = Optional.of(weights);
    search.categorySplits = splits;
    search.listeners = List.of(progress);
    search.memory = settings.memory;
    search.threads = settings.threads;
    return new Run<>(onTarget(objective, target), search, table, stop).run();
  }
}
