package dev.exactree;

import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.engine.Problem;
import dev.exactree.engine.internal.Stop;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Column;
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
import dev.exactree.model.internal.TrainingData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    if (limits().maxDepth() == Limits.ANY_DEPTH) {
      throw new BadInputException(
          "This learner needs a depth limit. Give one up to %d, or use the exact search."
              .formatted(Limits.DEEPEST));
    }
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

  Result<P> run(Grower grower) {
    Tree<P> tree = grower.grow(this);
    return result(tree, stop.reason().orElse(Status.HEURISTIC));
  }

  private Result<P> result(Tree<P> tree, Status status) {
    double value = prices.objective(tree.loss() + splitCost() * tree.splits());
    Model<P> model = new Model<>(schema, loss.target(), tree);
    return new Result<>(model, scope, status, value, 0, stop.elapsed(), data.warnings());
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
  public void report(Tree<P> tree) {
    Result<P> progress = result(tree, Status.RUNNING);
    if (progress.objective() < reported) {
      reported = progress.objective();
      run.publish(() -> progress);
    }
  }

  @Override
  public Tree<P> solve(Table table, String target, String weights, Limits limits) {
    Settings<P> search = new Settings<>();
    search.limits = limits;
    search.weights = Optional.of(weights);
    search.categorySplits = CategorySplits.ONE_VS_REST;
    search.threads = settings.threads;
    return new Run<>(onTarget(objective, target), search, table, stop).run().model().tree();
  }
}
