package dev.exactree.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted tree with the columns it reads and predicts.
 *
 * @param <P> what it predicts: a {@link Classification}, a {@link Double} or a {@link
 *     SurvivalCurve}
 */
public final class Model<P> {
  private final Schema schema;
  private final Target<P> target;
  private final Tree<P> tree;

  /** A model of the given parts. */
  public Model(Schema schema, Target<P> target, Tree<P> tree) {
    this.schema = schema;
    this.target = target;
    this.tree = tree;
  }

  /** The columns that the tree was allowed to split on. */
  public Schema schema() {
    return schema;
  }

  /** The column predicted. */
  public Target<P> target() {
    return target;
  }

  /** The tree. */
  public Tree<P> tree() {
    return tree;
  }

  /**
   * This model, known to predict {@code Classification.class}, {@code Double.class} or {@code
   * SurvivalCurve.class}.
   *
   * @throws ClassCastException if it predicts something else
   */
  @SuppressWarnings("unchecked") // All leaves predict the same type.
  public <Q> Model<Q> as(Class<Q> prediction) {
    var unused = prediction.cast(tree.leafList().get(0).prediction());
    return (Model<Q>) this;
  }

  /**
   * Each tested column's share of the tree's work, largest first: of the fall in Gini impurity on
   * the training rows, or in the squared error of the numbers or of the curves' restricted means.
   */
  public Map<String, Double> importance() {
    return Importance.of(tree);
  }

  /** The part of the schema that the tree tests: the only columns needed to predict. */
  public Schema tested() {
    Set<String> names = new HashSet<>();
    addTested(tree, names);
    return new Schema(schema.fields().stream().filter(f -> names.contains(f.name())).toList());
  }

  private static void addTested(Tree<?> node, Set<String> names) {
    if (node instanceof Tree.Branch<?> branch) {
      names.add(branch.split().column());
      addTested(branch.left(), names);
      addTested(branch.right(), names);
    }
  }

  /**
   * One prediction for each row. Columns are found by name, and only those that the tree tests are
   * needed.
   *
   * @throws BadInputException if such a column is absent, or has text where numbers are needed
   */
  public List<P> predict(Table table) {
    IntFunction<P> router = router(tree, table, new HashMap<>());
    return IntStream.range(0, table.rows()).mapToObj(router).toList();
  }

  private static <P> IntFunction<P> router(
      Tree<P> node, Table table, Map<Split, IntPredicate> tests) {
    if (node instanceof Tree.Branch<P> branch) {
      IntPredicate passes = tests.computeIfAbsent(branch.split(), split -> split.on(table));
      IntFunction<P> left = router(branch.left(), table, tests);
      IntFunction<P> right = router(branch.right(), table, tests);
      return row -> (passes.test(row) ? left : right).apply(row);
    }
    P prediction = ((Tree.Leaf<P>) node).prediction();
    return row -> prediction;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model<?> model
        && schema.equals(model.schema)
        && target.equals(model.target)
        && tree.equals(model.tree);
  }

  @Override
  public int hashCode() {
    return Objects.hash(schema, target, tree);
  }

  @Override
  public String toString() {
    return "Model[" + target + ", " + tree + "]";
  }
}
