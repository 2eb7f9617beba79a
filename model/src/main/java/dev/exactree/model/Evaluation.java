package dev.exactree.model;

import dev.exactree.model.internal.AttackFinder;
import dev.exactree.model.internal.Boxes;
import dev.exactree.model.internal.FollowUp;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Terms;
import dev.exactree.model.internal.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How well a model predicts the rows of a table that holds its target. */
public final class Evaluation {
  private final Model<?> model;
  private final Table table;
  private final double[] allWeights;
  private final Table scored;
  private final double[] weights;
  private final Map<String, Double> metrics = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> terms;
  private final double loss;
  private @Nullable String positive;
  private Optional<Supplier<List<Attack>>> attacks = Optional.empty();

  private Evaluation(Model<?> model, Map<String, String> terms, Table table, double[] allWeights) {
    this(model, terms, table, allWeights, Terms.radii(terms));
  }

  private Evaluation(
      Model<?> model,
      Map<String, String> terms,
      Table table,
      double[] allWeights,
      Optional<Map<String, Attacker.Radius>> radii) {
    this.model = model;
    this.table = table;
    this.allWeights = allWeights;
    this.terms = terms;
    String target = model.target().column();
    Column answers = table.column(target);
    if (model.target() instanceof Target.Survival survival) {
      FollowUp.of(
          table, survival); // A missing time is an error, where another target's row is left out.
    }
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> !answers.isMissing(row) && allWeights[row] > 0)
            .toArray();
    if (rows.length == 0) {
      throw new BadInputException(
          "%s has no row to score. Give at least one a value of '%s' and a weight above 0."
              .formatted(table.describe(), target));
    }
    if (rows.length < table.rows()) {
      warnings.add(
          "Left out %d of %d rows, for a missing '%s' or a weight of 0."
              .formatted(table.rows() - rows.length, table.rows(), target));
    }
    scored = rows.length == table.rows() ? table : table.select(rows);
    weights = Arrays.stream(rows).mapToDouble(row -> allWeights[row]).toArray();
    List<?> predictions = model.predict(scored);
    if (model.target() instanceof Target.Classes classes) {
      LabelMetrics labels = new LabelMetrics(weights, terms, metrics, warnings);
      loss = labels.score(classes, model, scored, predictions);
      positive = labels.positive;
      radii.ifPresent(reach -> scoreAttacks(classes, rows, reach));
    } else if (model.target() instanceof Target.Survival survival) {
      loss = scoreCurves(FollowUp.of(scored, survival), target, predictions);
    } else {
      loss = scoreNumbers(target, predictions);
    }
    if (!metrics.values().stream().allMatch(Double::isFinite)) {
      throw new BadInputException(
          "%s: the scores overflow. Scale '%s' or the weights down."
              .formatted(table.describe(), target));
    }
  }

  /**
   * Scores the model on every row that has a target.
   *
   * @throws BadInputException if a needed column is absent or unusable, or no row has a target
   */
  public static Evaluation of(Model<?> model, Table table) {
    return new Evaluation(model, Map.of(), table, ones(table));
  }

  /** Like {@link #of(Model, Table)}, with each row weighted by the named column. */
  public static Evaluation of(Model<?> model, Table table, String weights) {
    return new Evaluation(model, Map.of(), table, table.weights(weights));
  }

  /**
   * Like {@link #of(Model, Table)}, with the positive class and the terms of the result's
   * objective.
   */
  public static Evaluation of(Result<?> result, Table table) {
    return new Evaluation(result.model(), result.scope().terms(), table, ones(table));
  }

  /** Like {@link #of(Result, Table)}, with each row weighted by the named column. */
  public static Evaluation of(Result<?> result, Table table, String weights) {
    return new Evaluation(result.model(), result.scope().terms(), table, table.weights(weights));
  }

  private static double[] ones(Table table) {
    double[] ones = new double[table.rows()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /**
   * The same rows scored against this attacker, in place of any that the model was fitted for. A
   * share of a column's range is measured on these rows.
   *
   * @throws BadInputException if the model is no classifier, or a named column is not among its own
   */
  public Evaluation against(Attacker attacker) {
    if (!(model.target() instanceof Target.Classes)) {
      throw new BadInputException(
          "An attacker changes labels, and this model predicts none. Leave the attacker out.");
    }
    if (model.blend().isPresent() || !model.sums().isEmpty()) {
      throw new BadInputException(
          "Attacks are found only on a single tree whose splits each test one column. Leave the attacker out.");
    }
    return new Evaluation(
        model, terms, table, allWeights, Optional.of(attacker.radii(model.schema(), scored)));
  }

  /**
   * The same, with the tree's {@link Fidelity} to an ensemble as the metrics {@code fidelity} and
   * {@code proximityAgreement}, for the rows that all its trees keep together.
   */
  public Evaluation against(Model<?> ensemble) {
    Fidelity fidelity = Fidelity.of(model, ensemble, scored, 1);
    Evaluation copy = new Evaluation(model, terms, table, allWeights, Optional.empty());
    copy.attacks = attacks;
    copy.metrics.putAll(metrics);
    copy.metrics.put("fidelity", fidelity.agreement());
    copy.metrics.put("proximityAgreement", fidelity.proximity());
    return copy;
  }

  /**
   * An attack on each scored row that has one, in the table's order.
   *
   * @throws BadInputException if there is no attacker
   */
  public List<Attack> attacks() {
    return attacks
        .orElseThrow(
            () ->
                new BadInputException(
                    "The model was not fitted against an attacker. Name one (--epsilon or --radius)."))
        .get();
  }

  /** The number of rows scored. */
  public int rows() {
    return weights.length;
  }

  /** The class that precision, recall and the like are about, if the model has two. */
  public Optional<String> positive() {
    return Optional.ofNullable(positive);
  }

  /** Weighted errors, squared error, or the integrated Brier score. */
  public double loss() {
    return loss;
  }

  /**
   * The weighted metrics by name, in a fixed order. For labels: {@code errors}, {@code accuracy}
   * and {@code balancedAccuracy}, the mean recall of the classes present; {@code cost} if errors
   * were priced; and with two classes those that are defined of {@code precision}, {@code recall},
   * {@code specificity}, {@code f1}, {@code fBeta}, {@code auc} and {@code partialAuc}; and for a
   * fair tree the groups' rates and {@code fairnessGap}. Against an attacker: {@code
   * adversarialErrors} and {@code adversarialAccuracy}. For numbers: {@code sse}, {@code rmse},
   * {@code mae} and, unless the target is constant, {@code r2}. For survival: {@code ibs}, and
   * those that are defined of {@code ibsRatio}, {@code harrellC}, {@code unoC} and {@code meanAuc}.
   */
  public Map<String, Double> metrics() {
    return Collections.unmodifiableMap(metrics);
  }

  /** What the user should know: rows left out, unseen labels, and metrics that are undefined. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  private void scoreAttacks(Target.Classes target, int[] rows, Map<String, Attacker.Radius> radii) {
    CategoryColumn answers = table.column(target.column()).asCategories();
    List<String> labels = Labels.asTrained(answers.levels(), target.labels());
    Map<String, Boxes> movable = new HashMap<>();
    radii.forEach(
        (column, radius) -> {
          if (model.tested().field(column).isPresent()) {
            movable.put(
                column, Boxes.of(table.numbers(column, "Correct or blank the value."), radius));
          }
        });
    Supplier<AttackFinder> finders =
        () -> new AttackFinder(model.as(Classification.class).tree(), table, movable);
    AttackFinder counter = finders.get();
    int[] vulnerable =
        Arrays.stream(rows)
            .filter(row -> counter.isVulnerable(row, labels.get(answers.code(row))))
            .toArray();
    double errors = Arrays.stream(vulnerable).mapToDouble(row -> allWeights[row]).sum();
    double weight = weightedSum(row -> 1);
    metrics.put("adversarialErrors", errors);
    metrics.put("adversarialAccuracy", (weight - errors) / weight);
    attacks =
        Optional.of(
            () -> {
              AttackFinder finder = finders.get();
              return Arrays.stream(vulnerable)
                  .mapToObj(row -> finder.attack(row, labels.get(answers.code(row))).orElseThrow())
                  .toList();
            });
  }

  private double scoreCurves(FollowUp followUp, String target, List<?> predictions) {
    TimeGrid grid = new TimeGrid(followUp.spanning(target), weights);
    double ibs = new SurvivalMetrics(grid, predictions).write(metrics);
    if (!metrics.containsKey("meanAuc")) {
      warnings.add(
          "No row has the event before the last time, so the metrics that compare rows are undefined and left out.");
    }
    return ibs;
  }

  private double scoreNumbers(String target, List<?> predictions) {
    NumericColumn answers =
        scored.numbers(target, "The model predicts numbers: correct or blank the value.");
    IntToDoubleFunction residual = row -> answers.get(row) - (Double) predictions.get(row);
    double weight = weightedSum(row -> 1);
    double sse = weightedSum(row -> Math.pow(residual.applyAsDouble(row), 2));
    // Measured from the first value, so that a constant target has a spread of exactly 0.
    double origin = answers.get(0);
    double mean = weightedSum(row -> answers.get(row) - origin) / weight;
    double spread = weightedSum(row -> Math.pow(answers.get(row) - origin - mean, 2));
    metrics.put("sse", sse);
    metrics.put("rmse", Math.sqrt(sse / weight));
    metrics.put("mae", weightedSum(row -> Math.abs(residual.applyAsDouble(row))) / weight);
    if (spread > 0) {
      metrics.put("r2", 1 - sse / spread);
    }
    return sse;
  }

  private double weightedSum(IntToDoubleFunction term) {
    return IntStream.range(0, rows()).mapToDouble(r -> weights[r] * term.applyAsDouble(r)).sum();
  }

  @Override
  public String toString() {
    return "Evaluation[rows=" + rows() + ", " + metrics + "]";
  }
}
