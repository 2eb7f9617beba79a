package dev.exactree.model.internal;

import dev.exactree.model.Attacker;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Fairness;
import dev.exactree.model.Numbers;
import dev.exactree.model.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The names of the built-in objectives' terms in a {@link Scope}, for those who write and read
 * them.
 */
public final class Terms {
  /** The label of the positive class. */
  public static final String POSITIVE = "positive";

  /** How many times more an F-score cares for recall than for precision. */
  public static final String BETA = "beta";

  /** The false-positive rate at which a partial AUC ends. */
  public static final String MAX_FPR = "maxFpr";

  /** The floor on recall. */
  public static final String MIN_RECALL = "minRecall";

  /** The floor on precision. */
  public static final String MIN_PRECISION = "minPrecision";

  /** The floor on specificity. */
  public static final String MIN_SPECIFICITY = "minSpecificity";

  /** The costs of errors: for each actual class in turn, the cost of each prediction. */
  public static final String COSTS = "costs";

  /** The integrated Brier score of a single leaf on the training rows. */
  public static final String ONE_LEAF_IBS = "oneLeafIbs";

  /** The number of times, if they were rounded to a coarser grid. */
  public static final String TIME_POINTS = "timePoints";

  /** The notion of fairness. */
  public static final String FAIRNESS = "fairness";

  /** The largest gap that it allows. */
  public static final String LIMIT = "limit";

  /** The column of groups. */
  public static final String GROUP = "group";

  /** The value there of the protected group. */
  public static final String PROTECTED = "protected";

  /** Among the findings: the loss of the best tree without the limit. */
  public static final String UNCONSTRAINED_LOSS = "unconstrainedLoss";

  /** The kind of attacker, which is {@code box}. */
  public static final String ATTACKER = "attacker";

  /** Side constraints in words, to follow "a tree with". */
  public static final String CONSTRAINTS = "constraints";

  /** The splits that a proof covers, in words, where they are not the usual ones. */
  public static final String SPLITS = "splits";

  /** Followed by a column's name: how far it can be moved down and up, in its own units. */
  private static final String RADIUS = "radius:";

  private Terms() {}

  /** The terms of an attacker with these radii, in the columns' own units. */
  public static Map<String, String> of(Map<String, Attacker.Radius> radii) {
    Map<String, String> terms = new TreeMap<>(Map.of(ATTACKER, "box"));
    radii.forEach(
        (column, radius) ->
            terms.put(
                RADIUS + column, Numbers.text(radius.down()) + " " + Numbers.text(radius.up())));
    return terms;
  }

  /**
   * The radii among the terms, if they have an attacker.
   *
   * @throws BadInputException if one is not two distances
   */
  public static Optional<Map<String, Attacker.Radius>> radii(Map<String, String> terms) {
    Map<String, Attacker.Radius> radii = new TreeMap<>();
    terms.forEach(
        (name, text) -> {
          if (name.startsWith(RADIUS)) {
            String[] ends = text.split(" ", -1);
            if (ends.length != 2 || !Arrays.stream(ends).allMatch(Numbers::isDecimal)) {
              throw new BadInputException("The term '" + name + "' should be two numbers.");
            }
            radii.put(
                name.substring(RADIUS.length()),
                new Attacker.Radius(
                    Double.parseDouble(ends[0]), Double.parseDouble(ends[1]), false));
          }
        });
    return terms.containsKey(ATTACKER) ? Optional.of(radii) : Optional.empty();
  }

  /**
   * The notion of fairness among the terms, if there is one with its column and protected group.
   */
  public static Optional<Fairness> fairness(Map<String, String> terms) {
    return Arrays.stream(Fairness.values())
        .filter(
            notion ->
                notion.id().equals(terms.get(FAIRNESS))
                    && terms.containsKey(GROUP)
                    && terms.containsKey(PROTECTED))
        .findFirst();
  }

  /** A term that is a number above 0. */
  public static OptionalDouble number(Map<String, String> terms, String name) {
    String text = terms.getOrDefault(name, "");
    boolean valid = Numbers.isDecimal(text) && Double.parseDouble(text) > 0;
    return valid ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
  }

  /** A cost matrix as a term: numbers with spaces between. */
  public static String text(double[][] costs) {
    return Arrays.stream(costs)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(Numbers::text)
        .collect(Collectors.joining(" "));
  }

  /** The costs, row after row; none unless the term is there and suits this many classes. */
  public static double[] costs(Map<String, String> terms, int classes) {
    List<String> cells = List.of(terms.getOrDefault(COSTS, "").split(" ", -1));
    boolean valid =
        cells.size() == classes * classes && cells.stream().allMatch(Numbers::isDecimal);
    return valid ? cells.stream().mapToDouble(Double::parseDouble).toArray() : new double[0];
  }

  /** The floors among the terms, each in words such as {@code recall of at least 0.9}. */
  public static List<String> floors(Map<String, String> terms) {
    return Stream.of(MIN_RECALL, MIN_PRECISION, MIN_SPECIFICITY)
        .filter(name -> number(terms, name).isPresent())
        .map(
            name ->
                name.substring("min".length()).toLowerCase(Locale.ROOT)
                    + " of at least "
                    + terms.get(name))
        .toList();
  }
}
