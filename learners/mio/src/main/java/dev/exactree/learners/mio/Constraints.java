package dev.exactree.learners.mio;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.Numbers;
import dev.exactree.model.internal.Decimals;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Names;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The side constraints on a tree's predictions. With two classes, each is linear in which rows are
 * right.
 */
final class Constraints {
  enum Notion {
    DEMOGRAPHIC_PARITY,
    CONDITIONAL_PARITY,
    EQUAL_OPPORTUNITY,
    PREDICTIVE_EQUALITY,
    EQUALISED_ODDS
  }

  static final Option<Double> RECALL = Option.number("min-recall", 0, 0, 1, "the least recall");
  static final Option<Double> PRECISION =
      Option.number("min-precision", 0, 0, 1, "the least precision");
  static final Option<Double> SPECIFICITY =
      Option.number("min-specificity", 0, 0, 1, "the least specificity");
  static final Option<String> POSITIVE =
      Option.text("positive", "the positive or favourable label");
  static final Option<Notion> FAIRNESS =
      Option.choice("fairness", List.of(Notion.values()), "the rate that groups must share").or("");
  static final Option<String> GROUP =
      Option.text("group", "the column of groups, of which there may be any number");
  static final Option<String> GIVEN =
      Option.text("given", "the column within whose levels conditional parity holds");
  static final Option<Double> LIMIT =
      Option.number("limit", 0, 0, 1, "the largest gap between two groups' rates").or("");
  static final Option<Boolean> SPLIT_ON_GROUP =
      Option.flag("split-on-group", false, "let the tree test the column of groups");

  /** The sum of the factors of the rows that are right must lie between two numbers. */
  @SuppressWarnings("ArrayRecordComponent")
  record Rule(double[] factors, double least, double most) {}

  final List<Rule> rules = new ArrayList<>();
  final List<String> words = new ArrayList<>();
  final Optional<String> positiveLabel;

  /** For each row, its group and its level of the given column. */
  final IntFunction<List<String>> cell;

  private final Answers answers;
  private final int positive;
  private final boolean whole;

  Constraints(Grower.Job<?> job, Recipe keys) {
    answers = Answers.of(job);
    whole = Arrays.stream(answers.weights()).allMatch(weight -> weight == Math.rint(weight));
    boolean fair = keys.find(FAIRNESS).isPresent();
    boolean any = fair || keys.get(RECALL) + keys.get(PRECISION) + keys.get(SPECIFICITY) > 0;
    keys.refuse(!fair, "without a notion of fairness", GROUP, LIMIT, SPLIT_ON_GROUP);
    keys.refuse(
        !keys.find(FAIRNESS).equals(Optional.of(Notion.CONDITIONAL_PARITY)),
        "without fairness=conditional-parity",
        GIVEN);
    keys.refuse(!any, "without a floor or fairness", POSITIVE);
    List<String> labels = job.target().asCategories().levels();
    positiveLabel = any ? Optional.of(positive(job, keys, labels)) : Optional.empty();
    positive = positiveLabel.map(labels::indexOf).orElse(0);
    List<Column> columns =
        Stream.of(GROUP, GIVEN)
            .flatMap(option -> keys.find(option).stream())
            .map(job.table()::column)
            .toList();
    cell = row -> columns.stream().map(column -> column.text(row)).toList();
    floor("recall", keys.get(RECALL), true);
    floor("specificity", keys.get(SPECIFICITY), false);
    precision(keys.get(PRECISION));
    keys.find(FAIRNESS).ifPresent(notion -> fairness(notion, keys));
  }

  private String positive(Grower.Job<?> job, Recipe keys, List<String> labels) {
    String label = keys.find(POSITIVE).orElse("");
    if (labels.size() != 2 || !(label.isEmpty() || labels.contains(label))) {
      throw new BadInputException(
          "Floors and fairness need two classes, of which the positive is one, and '%s' has %s. Check the target and --positive."
              .formatted(job.target().name(), Names.some(labels)));
    }
    return label.isEmpty() ? Labels.positive(labels, answers.sums(rows(row -> true), 0)) : label;
  }

  private int[] rows(IntPredicate kept) {
    return IntStream.range(0, answers.weights().length).filter(kept).toArray();
  }

  private boolean isPositive(int row) {
    return answers.label(row) == positive;
  }

  private double[] factors(IntToDoubleFunction factor) {
    return IntStream.range(0, answers.weights().length)
        .mapToDouble(row -> answers.weights()[row] * factor.applyAsDouble(row))
        .toArray();
  }

  /**
   * A share of an amount, as the user wrote the share; with whole weights, the whole number that a
   * sum must reach or keep to.
   */
  private double part(double share, double amount, RoundingMode rounding) {
    BigDecimal exact = Decimals.of(share).multiply(new BigDecimal(amount));
    return (whole ? exact.setScale(0, rounding) : exact).doubleValue();
  }

  private void floor(String name, double least, boolean ofPositives) {
    if (least > 0) {
      words.add("a " + name + " of at least " + Numbers.text(least));
      double[] factors = factors(row -> isPositive(row) == ofPositives ? 1 : 0);
      rules.add(
          new Rule(
              factors, part(least, Score.total(factors), RoundingMode.CEILING), Program.INFINITE));
    }
  }

  /**
   * Without a positive prediction there is no precision, so one row at least must be a true
   * positive.
   */
  private void precision(double least) {
    if (least > 0) {
      words.add("a precision of at least " + Numbers.text(least));
      double scale = Math.pow(10, Math.min(6, Decimals.of(least).scale()));
      double share = Decimals.of(least).multiply(BigDecimal.valueOf(scale)).doubleValue();
      rules.add(
          new Rule(
              factors(row -> isPositive(row) ? scale - share : share),
              share * answers.weight(rows(row -> !isPositive(row))),
              Program.INFINITE));
      rules.add(
          new Rule(
              IntStream.range(0, answers.weights().length)
                  .mapToDouble(row -> isPositive(row) ? 1 : 0)
                  .toArray(),
              1,
              Program.INFINITE));
    }
  }

  private void fairness(Notion notion, Recipe keys) {
    if (keys.find(GROUP).isEmpty()
        || keys.find(LIMIT).isEmpty()
        || (notion == Notion.CONDITIONAL_PARITY && keys.find(GIVEN).isEmpty())) {
      throw new BadInputException(
          "Fairness needs --group and --limit, and conditional parity also --set given=COLUMN.");
    }
    words.add(
        "a gap in "
            + Option.id(notion).replace('-', ' ')
            + " of at most "
            + Numbers.text(keys.get(LIMIT))
            + " between any two groups of "
            + keys.get(GROUP)
            + keys.find(GIVEN).map(given -> ", given " + given).orElse(""));
    Function<Integer, Object> stratum =
        row ->
            notion == Notion.CONDITIONAL_PARITY
                ? cell.apply(row).get(1)
                : notion == Notion.EQUALISED_ODDS && isPositive(row);
    int[] counted =
        rows(
            row ->
                notion == Notion.EQUAL_OPPORTUNITY
                    ? isPositive(row)
                    : notion != Notion.PREDICTIVE_EQUALITY || !isPositive(row));
    int before = rules.size();
    for (Map<String, List<Integer>> byGroup :
        Arrays.stream(counted)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    stratum,
                    LinkedHashMap::new,
                    Collectors.groupingBy(
                        row -> cell.apply(row).get(0), TreeMap::new, Collectors.toList())))
            .values()) {
      List<int[]> groups =
          byGroup.values().stream()
              .map(members -> members.stream().mapToInt(row -> row).toArray())
              .toList();
      if (rules.size() + groups.size() * (groups.size() - 1.0) / 2
          > 1e7 / answers.weights().length) {
        throw new BadInputException(
            "Column '%s' makes too many groups to compare in pairs. Merge its rare values."
                .formatted(keys.get(GROUP)));
      }
      IntStream.range(0, groups.size())
          .forEach(
              i ->
                  groups
                      .subList(0, i)
                      .forEach(other -> gap(groups.get(i), other, keys.get(LIMIT))));
    }
    if (rules.size() == before) {
      throw new BadInputException(
          "No two groups of '%s' both have rows that this notion counts, so there is no gap to limit. Check the column, or use another notion."
              .formatted(keys.get(GROUP)));
    }
  }

  /** The gap times both groups' weights. A negative row is favoured when it is wrong. */
  private void gap(int[] first, int[] second, double limit) {
    double[] factors = new double[answers.weights().length];
    double base = 0;
    for (int[] group : List.of(first, second)) {
      double scale = group == first ? answers.weight(second) : -answers.weight(first);
      for (int row : group) {
        factors[row] = (isPositive(row) ? scale : -scale) * answers.weights()[row];
        base -= isPositive(row) ? 0 : factors[row];
      }
    }
    double allowed =
        part(limit, answers.weight(first) * answers.weight(second), RoundingMode.FLOOR);
    rules.add(new Rule(factors, -allowed - base, allowed - base));
  }

  boolean hold(IntPredicate right) {
    int[] rows = rows(right);
    return rules.stream()
        .allMatch(
            rule -> {
              double sum = Arrays.stream(rows).mapToDouble(row -> rule.factors[row]).sum();
              double rounding = 1e-13 * Arrays.stream(rule.factors).map(Math::abs).sum();
              return sum >= rule.least - rounding && sum <= rule.most + rounding;
            });
  }
}
