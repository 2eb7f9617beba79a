package dev.exactree.cli;

import dev.exactree.Objectives;
import dev.exactree.engine.Objective;
import dev.exactree.imbalance.AucObjective;
import dev.exactree.imbalance.ConfusionLoss;
import dev.exactree.imbalance.ConfusionObjective;
import dev.exactree.io.Tables;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Numbers;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Table;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The options of {@code fit} that say what is minimised. */
final class ObjectiveOptions {
  private static final double DEFAULT_RATE = 0.1;

  private final Supplier<Optional<Goal>> goal;
  private final Supplier<Optional<String>> positive;
  private final Supplier<Optional<Double>> beta;
  private final Supplier<Optional<Double>> rate;
  private final Supplier<String[]> classWeights;
  private final Supplier<Optional<Path>> costs;
  private final Supplier<Optional<Double>> recall;
  private final Supplier<Optional<Double>> precision;
  private final Supplier<Optional<Double>> specificity;
  final SurvivalOptions survival;
  final FairnessOptions fairness;
  private final AttackerOptions attacker;

  ObjectiveOptions(Syntax syntax) {
    goal =
        syntax.option(
            "--objective NAME",
            text -> Values.choice(text, Goal.values()),
            "accuracy, balanced-accuracy, f1, auc, partial-auc, sse, ibs or robust-accuracy (accuracy or sse, by the target).");
    positive =
        syntax.option(
            "--positive LABEL",
            text -> text,
            "The positive or favourable class (1, true or yes; else the rarer).");
    beta =
        syntax.option(
            "--beta B",
            Values::decimal,
            "With f1: care B times as much for recall as for precision (1).");
    rate =
        syntax.option(
            "--max-fpr SHARE",
            Values::share,
            "With partial-auc: the false-positive rate at which it ends (0.1).");
    classWeights =
        syntax.list(
            "--class-weights LABEL=W", "With accuracy: what an error on each class costs (1).");
    costs =
        syntax.option(
            "--costs FILE",
            Values::path,
            "With accuracy: a CSV of costs, with a row for each actual class and a column for each predicted one.");
    recall =
        syntax.option(
            "--min-recall SHARE", Values::share, "Allow only trees with at least this recall.");
    precision = syntax.option("--min-precision SHARE", Values::share, "Likewise for precision.");
    specificity =
        syntax.option("--min-specificity SHARE", Values::share, "Likewise for specificity.");
    survival = new SurvivalOptions(syntax);
    fairness = new FairnessOptions(syntax);
    attacker = new AttackerOptions(syntax);
  }

  /** The columns that these options give a role. */
  Roles roles() {
    return new Roles(survival.time(), survival.event().or(fairness::group));
  }

  /**
   * Columns with a role in the objective.
   *
   * @param time the column of times, which is then the target
   * @param aside the column of events or of groups, which is read as categories and is never the
   *     target
   */
  record Roles(Optional<String> time, Optional<String> aside) {}

  /**
   * These options as the keys of a learner with side constraints; empty if one was given that it
   * has no key for.
   */
  Optional<Map<String, String>> asKeys() {
    Map<String, String> keys = new HashMap<>(fairness.asKeys());
    goal.get().ifPresent(chosen -> keys.put("objective", Text.id(chosen)));
    positive.get().ifPresent(label -> keys.put("positive", label));
    Map.of("min-recall", recall, "min-precision", precision, "min-specificity", specificity)
        .forEach(
            (key, floor) -> floor.get().ifPresent(least -> keys.put(key, Numbers.text(least))));
    boolean others =
        survival.isGiven()
            || attacker.isGiven()
            || classWeights.get().length > 0
            || Stream.of(beta, rate, costs).anyMatch(option -> option.get().isPresent());
    return others ? Optional.empty() : Optional.of(keys);
  }

  /** The objective for a target. If it had to be inferred, a note says so. */
  Objective<?> objective(Column target, List<String> notes) {
    boolean weighted = classWeights.get().length > 0;
    boolean priced = weighted || costs.get().isPresent();
    boolean floored =
        Stream.of(recall, precision, specificity).anyMatch(floor -> floor.get().isPresent());
    Goal chosen =
        goal.get().or(() -> implied(priced || floored)).orElseGet(() -> infer(target, notes));
    boolean ranks = chosen == Goal.AUC || chosen == Goal.PARTIAL_AUC;
    refuse(beta.get().isPresent() && chosen != Goal.F1, "--beta is for --objective f1");
    refuse(
        rate.get().isPresent() && chosen != Goal.PARTIAL_AUC,
        "--max-fpr is for --objective partial-auc");
    refuse(
        priced && (chosen != Goal.ACCURACY || floored),
        "--class-weights and --costs are for --objective accuracy without floors");
    refuse(
        weighted && costs.get().isPresent(), "--class-weights and --costs both price the errors");
    refuse(
        floored && !List.of(Goal.ACCURACY, Goal.BALANCED_ACCURACY, Goal.F1).contains(chosen),
        "A floor is for --objective accuracy, balanced-accuracy or f1");
    refuse(
        positive.get().isPresent()
            && !ranks
            && !floored
            && !fairness.isGiven()
            && chosen != Goal.F1,
        "--positive is for f1, auc, partial-auc, floors and fairness");
    refuse(
        fairness.isGiven() && (chosen != Goal.ACCURACY || priced || floored),
        "Fairness is for --objective accuracy without costs or floors; --learner flow-oct takes it with floors and balanced-accuracy");
    refuse(
        survival.isGiven() && chosen != Goal.IBS,
        "--time, --event and their options are for --objective ibs");
    refuse(
        attacker.isGiven() && chosen != Goal.ROBUST_ACCURACY,
        "--epsilon and --radius are for --objective robust-accuracy");
    String name = target.name();
    if (fairness.isGiven()) {
      return fairness.objective(name, positive.get());
    }
    return switch (chosen) {
      case IBS -> survival.objective();
      case ROBUST_ACCURACY -> Objectives.robustAccuracy(name, attacker.attacker());
      case SSE -> Objectives.sse(name);
      case ACCURACY -> floored ? confusion(name, ConfusionLoss.errors()) : plainOrPriced(name);
      case BALANCED_ACCURACY ->
          floored
              ? confusion(name, ConfusionLoss.balancedError())
              : Objectives.balancedAccuracy(name);
      case F1 -> confusion(name, ConfusionLoss.fScore(beta.get().orElse(1.0)));
      case AUC, PARTIAL_AUC -> {
        AucObjective area =
            Objectives.partialAuc(name, chosen == Goal.AUC ? 1 : rate.get().orElse(DEFAULT_RATE));
        yield positive.get().map(area::positive).orElse(area);
      }
    };
  }

  private Optional<Goal> implied(boolean pricedOrFloored) {
    if (survival.isGiven() || attacker.isGiven()) {
      return Optional.of(survival.isGiven() ? Goal.IBS : Goal.ROBUST_ACCURACY);
    }
    return Optional.of(Goal.ACCURACY).filter(unused -> pricedOrFloored || fairness.isGiven());
  }

  private static Goal infer(Column target, List<String> notes) {
    Goal.Inference inferred = Goal.infer(target);
    notes.add(
        "Predicting '%s' with --objective %s, since it holds %s."
            .formatted(target.name(), Text.id(inferred.goal()), inferred.evidence()));
    return inferred.goal();
  }

  private static void refuse(boolean wrong, String fault) {
    if (wrong) {
      throw new BadInputException(fault + ". Leave one out, or change the objective.");
    }
  }

  private Objective<?> confusion(String target, ConfusionLoss loss) {
    ConfusionObjective objective =
        Objectives.confusion(target, loss)
            .minRecall(recall.get().orElse(0.0))
            .minPrecision(precision.get().orElse(0.0))
            .minSpecificity(specificity.get().orElse(0.0));
    return positive.get().map(objective::positive).orElse(objective);
  }

  private Objective<?> plainOrPriced(String target) {
    if (costs.get().isPresent()) {
      return Objectives.cost(target, matrix(costs.get().get()));
    }
    Map<String, Double> weights = new HashMap<>();
    for (String pair : classWeights.get()) {
      int sign = pair.lastIndexOf('=');
      if (sign < 0
          || !Numbers.isDecimal(pair.substring(sign + 1))
          || weights.put(pair.substring(0, sign), Double.valueOf(pair.substring(sign + 1)))
              != null) {
        throw new BadInputException(
            "--class-weights cannot have '" + pair + "'. Name each class once, as in no=1,yes=5.");
      }
    }
    return weights.isEmpty()
        ? Objectives.accuracy(target)
        : Objectives.weightedAccuracy(target, weights);
  }

  private static Map<String, Map<String, Double>> matrix(Path file) {
    Table table = Tables.read(file);
    Column actual = table.columns().get(0);
    Map<String, Map<String, Double>> matrix = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (table.columns().size() < 2 || matrix.put(actual.text(row), new HashMap<>()) != null) {
        throw new BadInputException(
            table.locate(row)
                + ": give each actual class one row, with its label and then the cost of each prediction.");
      }
    }
    for (Column predicted : table.columns().subList(1, table.columns().size())) {
      NumericColumn prices = table.numbers(predicted.name(), "Give a cost, or leave it blank.");
      for (int row = 0; row < table.rows(); row++) {
        if (!prices.isMissing(row)) {
          Objects.requireNonNull(matrix.get(actual.text(row)))
              .put(predicted.name(), prices.get(row));
        }
      }
    }
    return matrix;
  }
}
