package dev.exactree.model;

import dev.exactree.model.internal.Simplex;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted tree, or a {@link Blend} of many leaves, with the columns it reads and predicts.
 *
 * @param <P> what it predicts: a {@link Classification}, a {@link Double} or a {@link
 *     SurvivalCurve}
 */
public final class Model<P> {
  private final Schema schema;
  private final Target<P> target;
  private final @Nullable Tree<P> tree;
  private final @Nullable Blend blend;

  /** A model that is one tree. */
  public Model(Schema schema, Target<P> target, Tree<P> tree) {
    this.schema = schema;
    this.target = target;
    this.tree = tree;
    blend = null;
  }

  /** A model that blends leaves, to predict classes or numbers. */
  public Model(Schema schema, Target<P> target, Blend blend) {
    this.schema = schema;
    this.target = target;
    this.blend = blend;
    tree = null;
  }

  /** The columns that the model was allowed to read. */
  public Schema schema() {
    return schema;
  }

  /** The column predicted. */
  public Target<P> target() {
    return target;
  }

  /**
   * The tree.
   *
   * @throws BadInputException if the model is a {@link #blend}
   */
  public Tree<P> tree() {
    if (tree == null) {
      throw new BadInputException(
          "The model blends many leaves, and this needs a single tree. Fit one, as with --learner optimal.");
    }
    return tree;
  }

  /** What the model is, if it is not one tree. */
  public Optional<Blend> blend() {
    return Optional.ofNullable(blend);
  }

  /** The number of its tests. */
  public int splits() {
    return blend == null ? tree().splits() : blend.splits();
  }

  /** The number of its leaves. */
  public int leaves() {
    return blend == null ? tree().leaves() : blend.leaves();
  }

  /** The most tests on a path. */
  public int depth() {
    return blend == null ? tree().depth() : blend.depth();
  }

  /**
   * This model, known to predict {@code Classification.class}, {@code Double.class} or {@code
   * SurvivalCurve.class}.
   *
   * @throws ClassCastException if it predicts something else
   */
  @SuppressWarnings("unchecked") // The target's type fixes P.
  public <Q> Model<Q> as(Class<Q> prediction) {
    var unused = target.type().asSubclass(prediction);
    return (Model<Q>) this;
  }

  /**
   * Each tested column's share of the model's work, largest first: of the fall in Gini impurity on
   * the training rows, or in the squared error of the leaves' means. The columns of a sum share its
   * part evenly. For soft trees it is the share of the tests.
   */
  public Map<String, Double> importance() {
    return Importance.shares(blend == null ? Importance.gains(tree()) : blend.use());
  }

  /** The weighted sums in a tree's splits and leaves. */
  public List<Linear> sums() {
    return tree == null ? List.of() : sums(tree).toList();
  }

  private static Stream<Linear> sums(Tree<?> node) {
    if (node instanceof Tree.Branch<?> branch) {
      Stream<Linear> own =
          branch.split() instanceof Split.Oblique oblique
              ? Stream.of(oblique.sum())
              : Stream.empty();
      return Stream.concat(own, Stream.concat(sums(branch.left()), sums(branch.right())));
    }
    return ((Tree.Leaf<?>) node).formula().map(Formula::sum).stream();
  }

  /** The part of the schema that the model reads: the only columns needed to predict. */
  public Schema tested() {
    Set<String> names = new HashSet<>(importance().keySet());
    sums().forEach(sum -> names.addAll(sum.columns()));
    return new Schema(
        schema.fields().stream().filter(field -> names.contains(field.name())).toList());
  }

  /**
   * One prediction for each row. Columns are found by name, and only those that the model reads are
   * needed.
   *
   * @throws BadInputException if such a column is absent, or has text where numbers are needed
   */
  public List<P> predict(Table table) {
    if (blend != null) {
      return IntStream.range(0, table.rows())
          .mapToObj(blend.on(table))
          .map(this::prediction)
          .toList();
    }
    IntFunction<Tree.Leaf<P>> leaves = tree().on(table);
    IdentityHashMap<Formula, IntToDoubleFunction> formulas = new IdentityHashMap<>();
    tree()
        .leafList()
        .forEach(
            leaf -> leaf.formula().ifPresent(formula -> formulas.put(formula, formula.on(table))));
    return IntStream.range(0, table.rows())
        .mapToObj(
            row -> {
              Tree.Leaf<P> leaf = leaves.apply(row);
              return leaf.formula()
                  .map(formulas::get)
                  .map(formula -> prediction(formula.applyAsDouble(row)))
                  .orElse(leaf.prediction());
            })
        .toList();
  }

  private P prediction(double value) {
    return target
        .type()
        .cast(
            target instanceof Target.Classes classes
                ? new Classification(
                    classes.labels().get(value >= 0.5 ? 1 : 0), List.of(1 - value, value))
                : value);
  }

  private P prediction(double[] values) {
    return target
        .type()
        .cast(
            target instanceof Target.Classes classes
                ? new Classification(
                    classes.labels().get(Simplex.largest(values)),
                    Arrays.stream(values).boxed().toList())
                : values[0]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model<?> model
        && schema.equals(model.schema)
        && target.equals(model.target)
        && Objects.equals(tree, model.tree)
        && Objects.equals(blend, model.blend);
  }

  @Override
  public int hashCode() {
    return Objects.hash(schema, target, tree, blend);
  }

  @Override
  public String toString() {
    return "Model["
        + target
        + ", "
        + (blend == null ? tree : blend.getClass().getSimpleName())
        + "]";
  }
}
