package dev.exactree.learners.mio;

import com.google.ortools.linearsolver.MPVariable;
import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.model.Grower;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The mixed-integer program of {@link FlowOct}: a tree's variables, and the rows that it gets
 * right.
 */
final class FlowProgram implements AutoCloseable {
  private final Grower.Job<?> job;
  private final Recipe keys;
  private final List<Tests.Test> tests;
  private final Answers answers;
  private final FlowKeys.Form form;
  private final Program program;
  private final Skeleton tree;
  private final Flows flows;

  /** Rows that no test and no constraint tells apart flow as one kind. */
  private final List<int[]> kinds;

  /** For each kind, whether it is classified rightly. */
  private final MPVariable[] right;

  private final Set<List<Object>> cuts = new HashSet<>();

  /** As yet nothing ties the rows to the tree: that takes flows, or cuts. */
  FlowProgram(
      Grower.Job<?> job,
      Recipe keys,
      Answers answers,
      List<Tests.Test> tests,
      Constraints constraints,
      int depth,
      double splitCost) {
    this.job = job;
    this.keys = keys;
    this.tests = tests;
    this.answers = answers;
    form = FlowKeys.form(keys, job.limits(), splitCost);
    kinds = kinds(constraints);
    double coefficientsOfKind =
        Math.pow(2, depth) * (tests.size() + 16.0 * answers.classes()) + constraints.rules.size();
    program = new Program(job, FlowKeys.backend(keys), kinds.size() * coefficientsOfKind);
    tree =
        new Skeleton(
            program, depth, tests.size(), answers.classes(), form == FlowKeys.Form.BALANCED);
    flows = new Flows(program, tree, tests);
    right = Stream.generate(program::flow).limit(kinds.size()).toArray(MPVariable[]::new);
    state(keys.get(FlowKeys.GOAL), constraints, splitCost);
  }

  private List<int[]> kinds(Constraints constraints) {
    return IntStream.range(0, job.target().size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> List.of(answers.label(row), constraints.cell.apply(row), pattern(row)),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(rows -> rows.stream().mapToInt(row -> row).toArray())
        .toList();
  }

  private BitSet pattern(int row) {
    BitSet pattern = new BitSet();
    IntStream.range(0, tests.size())
        .filter(test -> tests.get(test).low().get(row))
        .forEach(pattern::set);
    return pattern;
  }

  /** The objective and the side constraints, in terms of which kinds of rows are right. */
  private void state(Goal goal, Constraints constraints, double splitCost) {
    double weight = answers.weight(IntStream.range(0, job.target().size()).toArray());
    BiFunction<double[], Integer, Double> sum =
        (factors, kind) -> Arrays.stream(kinds.get(kind)).mapToDouble(row -> factors[row]).sum();
    double[] costs = goal.costs(answers);
    program.cost(splitCost, tree.allTests());
    if (goal == Goal.WORST_CLASS_ACCURACY) {
      MPVariable worst = program.variable(0, weight, false);
      program.cost(1, worst);
      List<Program.Row> byClass =
          IntStream.range(0, answers.classes())
              .mapToObj(label -> program.between(weight, Program.INFINITE).plus(1, worst))
              .toList();
      IntStream.range(0, right.length)
          .forEach(
              kind ->
                  byClass
                      .get(answers.label(kinds.get(kind)[0]))
                      .plus(sum.apply(costs, kind), right[kind]));
    } else {
      program.fixedCost(weight);
      IntStream.range(0, right.length)
          .forEach(kind -> program.cost(-sum.apply(costs, kind), right[kind]));
    }
    for (Constraints.Rule rule : constraints.rules) {
      Program.Row row = program.between(rule.least(), rule.most());
      IntStream.range(0, right.length)
          .forEach(kind -> row.plus(sum.apply(rule.factors(), kind), right[kind]));
    }
    job.limits().maxSplits().ifPresent(most -> program.atMost(most).plus(1, tree.allTests()));
    keys.find(FlowKeys.COLUMNS).ifPresent(this::limitColumns);
  }

  private void limitColumns(int most) {
    MPVariable[] used = program.binaries(job.features().size());
    program.atMost(most).plus(1, used);
    for (int column = 0; column < used.length; column++) {
      String name = job.features().get(column).name();
      for (int node = 1; node < tree.bottom; node++) {
        program
            .atMost(0)
            .plus(-1, used[column])
            .plus(1, tree.tests(node, test -> tests.get(test).column().name().equals(name)));
      }
    }
  }

  void addFlows() {
    int minLeaf = job.limits().minLeaf();
    List<Program.Row> sizes =
        IntStream.range(1, minLeaf > 1 ? 2 * tree.bottom : 0)
            .mapToObj(node -> program.atMost(0).plus(minLeaf, tree.labels[node]))
            .toList();
    for (int kind = 0; kind < right.length && !job.isStopped(); kind++) {
      int row = kinds.get(kind)[0];
      MPVariable[] into =
          flows.add(row, answers.label(row), right[kind], form == FlowKeys.Form.ALL_ROWS);
      for (int node = 1; node <= sizes.size(); node++) {
        sizes.get(node - 1).plus(-kinds.get(kind).length, into[node]);
      }
    }
  }

  /**
   * Adds this tree's cuts, and returns whether any is new. The rows that are right get them too, or
   * the next round would only change the labels.
   */
  boolean addCuts(Draft found) {
    int before = cuts.size();
    for (int kind = 0; kind < right.length; kind++) {
      int row = kinds.get(kind)[0];
      List<MPVariable> escapes = flows.escapes(found, row, answers.label(row));
      if (cuts.add(List.of(kind, escapes))) {
        program.atMost(0).plus(1, right[kind]).plus(-1, escapes.toArray(MPVariable[]::new));
      }
    }
    return cuts.size() > before;
  }

  Program.Outcome solve(@Nullable Draft hint) {
    if (hint != null) {
      tree.hint(1, hint);
    }
    return program.solve(/* often= */ FlowKeys.isBenders(keys));
  }

  /** The tree of the last solve, which must have found one. */
  Draft solution() {
    return tree.solution(1);
  }

  @Override
  public void close() {
    program.close();
  }
}
