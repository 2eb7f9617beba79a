package dev.exactree.io;

import dev.exactree.model.Classification;
import dev.exactree.model.Formula;
import dev.exactree.model.Linear;
import dev.exactree.model.Model;
import dev.exactree.model.Schema;
import dev.exactree.model.Split;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A tree as an ONNX graph, with an input for each tested column. Plain operators find each row's
 * leaf, and look up its prediction. The tree-ensemble operators take neither text nor, in most
 * runtimes, 64-bit thresholds.
 */
final class Onnx {
  // The element types of onnx.proto, whose field numbers are named where they are used.
  private static final int INT64 = 7;
  private static final int STRING = 8;
  private static final int DOUBLE = 11;

  /** The first in which Equal takes text, and the IR version that came with it. */
  private static final int OPSET = 19;

  private static final int IR_VERSION = 9;

  private final Model<?> model;
  private final Message graph = new Message().add(/* field= name */ 2, "exactree");
  private final Set<String> names = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private int values;
  private int leaves;

  private Onnx(Model<?> model) {
    this.model = model;
    model.schema().fields().forEach(field -> names.add(field.name()));
  }

  static Export of(Model<?> model) {
    Onnx onnx = new Onnx(model);
    onnx.notes.add("In ONNX a missing number must be NaN, and a missing level the empty string.");
    onnx.notes.addAll(SourceCode.datesAsDays(model, "ONNX"));
    onnx.build();
    Message opset = new Message().add(/* domain */ 1, "").add(/* version */ 2, OPSET);
    Message file =
        new Message()
            .add(/* ir_version */ 1, IR_VERSION)
            .add(/* producer_name */ 2, "Exactree")
            .add(/* graph */ 7, onnx.graph)
            .add(/* opset_import */ 8, opset);
    return new Export(file.toBytes(), onnx.notes);
  }

  private void build() {
    // A tree of one leaf tests nothing, but needs an input to count the rows by.
    List<Schema.Field> inputs =
        !model.tested().fields().isEmpty()
            ? model.tested().fields()
            : List.of(
                model.schema().fields().stream()
                    .findFirst()
                    .orElse(new Schema.Field(fresh("rows"), Schema.Kind.NUMERIC, false)));
    inputs.forEach(
        field ->
            graph.add(
                /* input */ 11,
                declaration(
                    field.name(), field.kind() == Schema.Kind.CATEGORY ? STRING : DOUBLE, -1)));
    String leaf =
        apply(
            "Expand",
            choose(
                model.tree(),
                unused ->
                    constant(
                        new Message()
                            .add(/* data_type */ 2, INT64)
                            .add(/* int64_data */ 7, leaves++))),
            apply("Shape", inputs.get(0).name()));
    List<? extends Tree.Leaf<?>> all = model.tree().leafList();
    if (model.target() instanceof Target.Classes classes) {
      List<Classification> predicted =
          all.stream().map(each -> (Classification) each.prediction()).toList();
      output(
          "prediction",
          texts(predicted.stream().map(Classification::label).toList()),
          leaf,
          STRING,
          -1);
      lookUp(
          "shares",
          predicted.stream()
              .flatMap(each -> each.shares().stream())
              .mapToDouble(share -> share)
              .toArray(),
          classes.labels().size(),
          leaf);
      return;
    }
    if (all.stream().anyMatch(each -> each.formula().isPresent())) {
      output(
          "prediction",
          "Expand",
          DOUBLE,
          -1,
          choose(
              model.tree(),
              each ->
                  each.formula()
                      .map(this::formula)
                      .orElseGet(() -> number(SourceCode.number(each)))),
          apply("Shape", leaf));
      return;
    }
    output(
        "prediction",
        numbers(all.stream().mapToDouble(SourceCode::number).toArray(), all.size()),
        leaf,
        DOUBLE,
        -1);
    if (model.target() instanceof Target.Survival) {
      notes.add("ONNX gives each leaf's restricted mean, not its curve.");
    }
  }

  private void lookUp(String name, double[] table, int width, String leaf) {
    output(name, numbers(table, table.length / width, width), leaf, DOUBLE, width);
  }

  private void output(String wanted, String table, String leaf, int type, int width) {
    output(wanted, "Gather", type, width, table, leaf);
  }

  private void output(String wanted, String operator, int type, int width, String... inputs) {
    String name = fresh(wanted);
    if (!name.equals(wanted)) {
      notes.add("A column is named '%s', so that output is '%s'.".formatted(wanted, name));
    }
    node(operator, name, inputs);
    graph.add(/* output */ 12, declaration(name, type, width));
  }

  /** For each row, the value of its leaf. */
  private String choose(Tree<?> node, Function<Tree.Leaf<?>, String> value) {
    return node instanceof Tree.Branch<?> branch
        ? apply(
            "Where",
            passes(branch.split()),
            choose(branch.left(), value),
            choose(branch.right(), value))
        : value.apply((Tree.Leaf<?>) node);
  }

  private String sum(Linear sum) {
    return sum.terms().stream()
        .map(
            term ->
                term.level()
                    .map(
                        level ->
                            apply(
                                "Where",
                                apply("Equal", term.column(), texts(List.of(level))),
                                number(term.weight()),
                                number(0)))
                    .orElseGet(
                        () ->
                            apply(
                                "Mul",
                                number(term.weight()),
                                apply(
                                    "Where",
                                    apply("IsNaN", term.column()),
                                    number(term.fill()),
                                    term.column()))))
        .reduce((first, second) -> apply("Add", first, second))
        .orElseThrow();
  }

  private String formula(Formula formula) {
    return apply(
        "Max",
        number(formula.least()),
        apply(
            "Min",
            number(formula.most()),
            apply("Add", sum(formula.sum()), number(formula.intercept()))));
  }

  private String number(double value) {
    return numbers(new double[] {value});
  }

  private String passes(Split test) {
    if (test instanceof Split.Oblique oblique) {
      return apply("LessOrEqual", sum(oblique.sum()), number(oblique.threshold()));
    }
    Split.Simple split = (Split.Simple) test;
    String column = split.column();
    List<String> ways = new ArrayList<>();
    if (split instanceof Split.Threshold cut) {
      ways.add(apply("LessOrEqual", column, number(cut.threshold())));
    } else if (split instanceof Split.Levels set) {
      set.levels().forEach(level -> ways.add(apply("Equal", column, texts(List.of(level)))));
    }
    if (split.missingPasses() || ways.isEmpty()) {
      boolean category = model.schema().field(column).orElseThrow().kind() == Schema.Kind.CATEGORY;
      String missing =
          category ? apply("Equal", column, texts(List.of(""))) : apply("IsNaN", column);
      ways.add(split.missingPasses() ? missing : apply("Xor", missing, missing));
    }
    return ways.stream().reduce((first, second) -> apply("Or", first, second)).orElseThrow();
  }

  private String apply(String operator, String... inputs) {
    String result = fresh("value" + values++);
    node(operator, result, inputs);
    return result;
  }

  private void node(String operator, String result, String... inputs) {
    Message node = new Message();
    Arrays.stream(inputs).forEach(input -> node.add(/* input */ 1, input));
    graph.add(/* node */ 1, node.add(/* output */ 2, result).add(/* op_type */ 4, operator));
  }

  private String numbers(double[] numbers, int... shape) {
    ByteBuffer raw =
        ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
    raw.asDoubleBuffer().put(numbers);
    Message tensor = new Message();
    Arrays.stream(shape).forEach(size -> tensor.add(/* dims */ 1, size));
    return constant(tensor.add(/* data_type */ 2, DOUBLE).add(/* raw_data */ 9, raw.array()));
  }

  private String texts(List<String> texts) {
    Message tensor = new Message().add(/* dims */ 1, texts.size()).add(/* data_type */ 2, STRING);
    texts.forEach(text -> tensor.add(/* string_data */ 6, text));
    return constant(tensor);
  }

  private String constant(Message tensor) {
    String name = fresh("value" + values++);
    graph.add(/* initializer */ 5, tensor.add(/* name */ 8, name));
    return name;
  }

  /** A tensor with any number of rows, and columns unless the width is negative. */
  private static Message declaration(String name, int type, int width) {
    Message shape = new Message().add(/* dim */ 1, new Message().add(/* dim_param */ 2, "rows"));
    if (width >= 0) {
      shape.add(/* dim */ 1, new Message().add(/* dim_value */ 1, width));
    }
    Message tensor = new Message().add(/* elem_type */ 1, type).add(/* shape */ 2, shape);
    return new Message()
        .add(/* name */ 1, name)
        .add(/* type */ 2, new Message().add(/* tensor_type */ 1, tensor));
  }

  /** A name that no column or value has. */
  private String fresh(String wanted) {
    return names.add(wanted) ? wanted : fresh(wanted + "_");
  }
}
