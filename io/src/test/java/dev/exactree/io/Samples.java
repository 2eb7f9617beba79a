package dev.exactree.io;

import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Limits;
import dev.exactree.model.Model;
import dev.exactree.model.Result;
import dev.exactree.model.Schema;
import dev.exactree.model.Schema.Field;
import dev.exactree.model.Schema.Kind;
import dev.exactree.model.Scope;
import dev.exactree.model.Split;
import dev.exactree.model.Status;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Small results, built without a search. */
final class Samples {
  private Samples() {}

  /** A tree with every kind of split, and a column that it does not test. */
  static Result<Classification> classifier() {
    Schema schema =
        new Schema(
            List.of(
                new Field("size", Kind.NUMERIC, true),
                new Field("code", Kind.CATEGORY, false),
                new Field("unused", Kind.NUMERIC, false)));
    Tree<Classification> tree =
        new Tree.Branch<>(
            new Split.Threshold("size", 2.5, false),
            new Tree.Branch<>(
                new Split.Levels("code", List.of("007", "a,b"), true), leaf(3, 1), leaf(0, 1)),
            new Tree.Branch<>(new Split.Missing("size"), leaf(2, 0), leaf(2, 6)));
    Model<Classification> model =
        new Model<>(schema, new Target.Classes("y", List.of("no", "yes")), tree);
    return result(model, Limits.defaults().withMaxDepth(2), Status.OPTIMAL, 3, 3);
  }

  static Tree<Classification> leaf(int no, int yes) {
    double rows = no + yes;
    var prediction = new Classification(no >= yes ? "no" : "yes", List.of(no / rows, yes / rows));
    return new Tree.Leaf<>(prediction, no + yes, rows, Math.min(no, yes));
  }

  static <P> Model<P> model(String column, Target<P> target, Tree<P> tree) {
    return new Model<>(new Schema(List.of(new Field(column, Kind.NUMERIC, false))), target, tree);
  }

  static <P> Result<P> optimal(Model<P> model) {
    double loss = model.tree().loss();
    return result(model, Limits.defaults(), Status.OPTIMAL, loss, loss);
  }

  static <P> Result<P> result(
      Model<P> model, Limits limits, Status status, double objective, double lowerBound) {
    String name = model.target() instanceof Target.Classes ? "accuracy" : "sse";
    int rows = model.tree().rows();
    Scope scope =
        new Scope(
            name,
            Map.of(),
            limits,
            CategorySplits.ONE_VS_REST,
            Optional.empty(),
            rows,
            "f00d",
            1e-9);
    return new Result<>(model, scope, status, objective, lowerBound, Duration.ZERO, List.of());
  }
}
