package dev.exactree.io;

import dev.exactree.model.BadInputException;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Ensemble;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.Numbers;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Scope;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Reads the JSON that XGBoost's {@code save_model} writes. The file has no target's name or labels,
 * so the target is {@code target} and the classes are 0, 1 and so on. Columns without names are
 * {@code f0}, {@code f1} and so on.
 */
final class XgboostReader {
  private static final Map<String, Ensemble.Link> LINKS =
      Map.of(
          "binary:logistic",
          Ensemble.Link.LOGISTIC,
          "multi:softprob",
          Ensemble.Link.SOFTMAX,
          "multi:softmax",
          Ensemble.Link.SOFTMAX,
          "reg:squarederror",
          Ensemble.Link.SUM,
          "reg:absoluteerror",
          Ensemble.Link.SUM,
          "reg:pseudohubererror",
          Ensemble.Link.SUM);
  private static final int MOST_CLASSES = 10_000;

  private final JsonValue learner;
  private final Ensemble.Link link;
  private final List<String> names;
  private final int outputs;

  private XgboostReader(JsonValue learner) {
    this.learner = learner;
    JsonValue objective = learner.get("objective").get("name");
    link =
        Optional.ofNullable(LINKS.get(objective.text()))
            .orElseThrow(() -> objective.expected("one of " + new TreeSet<>(LINKS.keySet())));
    List<String> given =
        learner.get("feature_names").isPresent() ? learner.get("feature_names").texts() : List.of();
    names =
        given.isEmpty()
            ? IntStream.range(0, size("num_feature", Tables.MOST_COLUMNS))
                .mapToObj(i -> "f" + i)
                .toList()
            : given;
    outputs = Math.max(1, size("num_class", MOST_CLASSES));
    if (parameter("num_target").isPresent()) {
      var unused = size("num_target", 1);
    }
    if ((link == Ensemble.Link.SOFTMAX) != (outputs > 1)) {
      throw parameter("num_class").expected("one that suits the objective");
    }
  }

  static boolean recognises(JsonValue root) {
    return root.get("learner").get("gradient_booster").isPresent();
  }

  static Result<?> read(JsonValue root, String source) {
    try {
      return new XgboostReader(root.get("learner")).result();
    } catch (BadInputException e) {
      throw new BadInputException(
          source + " is an XGBoost model that cannot be read: " + e.getMessage(), e);
    }
  }

  private JsonValue parameter(String name) {
    return learner.get("learner_model_param").get(name);
  }

  private int size(String name, int most) {
    String text = parameter(name).text();
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > most) {
      throw parameter(name).expected("at most " + most);
    }
    return Integer.parseInt(text);
  }

  private Result<?> result() {
    JsonValue booster = learner.get("gradient_booster");
    if (!booster.get("name").is("gbtree") || booster.get("weight_drop").isPresent()) {
      throw booster.get("name").expected("gbtree, without dropout");
    }
    List<JsonValue> members = booster.get("model").get("trees").someItems();
    List<Double> outputOfTree = booster.get("model").get("tree_info").numbers(members.size());
    List<Tree<List<Double>>> trees =
        IntStream.range(0, members.size())
            .mapToObj(i -> new Member(members.get(i), outputOfTree.get(i)).node(0, 0))
            .toList();
    Schema schema =
        new Schema(
            names.stream()
                .map(name -> new Schema.Field(name, Schema.Kind.NUMERIC, false))
                .toList());
    Target<?> target =
        link == Ensemble.Link.SUM
            ? new Target.Numeric("target")
            : new Target.Classes(
                "target",
                IntStream.range(0, Math.max(2, outputs)).mapToObj(String::valueOf).toList());
    Scope scope =
        new Scope(
            link == Ensemble.Link.SUM ? "sse" : "accuracy",
            Map.of(),
            Limits.defaults().withMaxDepth(Limits.ANY_DEPTH),
            CategorySplits.ONE_VS_REST,
            Optional.empty(),
            0,
            "",
            0);
    return new Result<>(
        new Model<>(schema, target, new Ensemble(trees, base(), link)),
        scope,
        Status.HEURISTIC,
        0,
        0,
        Duration.ZERO,
        List.of());
  }

  /** One number, or since XGBoost 3.1 a list, in a string. For two classes it is a share. */
  private List<Double> base() {
    List<String> parts =
        List.of(parameter("base_score").text().replaceAll("[\\[\\] ]", "").split(",", -1));
    if (!parts.stream().allMatch(Numbers::isDecimal)
        || (parts.size() != 1 && parts.size() != outputs)) {
      throw parameter("base_score").expected("a number for each output");
    }
    List<Double> base =
        IntStream.range(0, outputs)
            .mapToObj(i -> Double.valueOf(parts.get(i % parts.size())))
            .map(score -> link == Ensemble.Link.LOGISTIC ? Math.log(score / (1 - score)) : score)
            .toList();
    if (!base.stream().allMatch(Double::isFinite)) {
      throw parameter("base_score").expected("one that suits the objective");
    }
    return base;
  }

  /**
   * XGBoost goes left when the value, rounded to 32 bits, is below the threshold. This is the
   * largest value that does.
   */
  private static double lastBelow(float threshold) {
    double between = Math.nextDown(threshold) / 2.0 + threshold / 2.0;
    return Math.max(
        -Double.MAX_VALUE, (float) between < threshold ? between : Math.nextDown(between));
  }

  /** One tree's arrays, which are indexed by node. */
  private final class Member {
    private final JsonValue tree;
    private final double output;
    private final Map<String, List<Double>> arrays = new HashMap<>();
    private final BitSet seen = new BitSet();
    private final int size;

    Member(JsonValue tree, double output) {
      this.tree = tree;
      this.output = output;
      size = tree.get("left_children").someItems().size();
    }

    private double at(String array, int node) {
      return arrays.computeIfAbsent(array, name -> tree.get(name).numbers(size)).get(node);
    }

    Tree<List<Double>> node(int node, int depth) {
      if (node < 0 || node >= size || seen.get(node) || depth > Limits.DEEPEST) {
        throw tree.expected("a tree of depth at most " + Limits.DEEPEST);
      }
      seen.set(node);
      float value = (float) at("split_conditions", node);
      if (at("left_children", node) < 0) {
        return new Tree.Leaf<>(
            IntStream.range(0, outputs)
                .mapToObj(each -> each == output ? (double) value : 0.0)
                .toList(),
            0,
            at("sum_hessian", node),
            0);
      }
      int column = (int) at("split_indices", node);
      if (column < 0
          || column >= names.size()
          || (tree.get("split_type").isPresent() && at("split_type", node) != 0)) {
        throw tree.expected(
            "split on numeric columns alone. Give XGBoost a column of 0 and 1 for each level");
      }
      return new Tree.Branch<>(
          new Split.Threshold(names.get(column), lastBelow(value), at("default_left", node) != 0),
          node((int) at("left_children", node), depth + 1),
          node((int) at("right_children", node), depth + 1));
    }
  }
}
