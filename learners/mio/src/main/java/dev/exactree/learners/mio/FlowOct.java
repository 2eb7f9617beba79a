package dev.exactree.learners.mio;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.CategorySplits;
import dev.exactree.model.Classification;
import dev.exactree.model.Column;
import dev.exactree.model.Grower;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.Result;
import dev.exactree.model.Scope;
import dev.exactree.model.Status;
import dev.exactree.model.Table;
import dev.exactree.model.Tree;
import dev.exactree.model.internal.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * FlowOCT and BendersOCT (Aghaei, Gómez and Vayanos). A tree counts only once its rows have been
 * routed, and its constraints checked.
 */
final class FlowOct<P> {
  /** The solvers' own, as a share of the total weight. */
  private static final double TOLERANCE = 1e-7;

  private final Grower.Job<P> job;
  private final Recipe keys;
  private final Answers answers;
  private final int[] all;
  private final List<Tests.Test> tests;
  private final Constraints constraints;
  private final Goal goal;
  private final double weight;
  private final double splitCost;
  private @Nullable Draft best;
  private double bestValue = Program.INFINITE;
  private double bound;

  private FlowOct(Grower.Job<P> job, Recipe keys) {
    this.job = job;
    this.keys = keys;
    answers = Answers.of(job);
    all = IntStream.range(0, job.target().size()).toArray();
    constraints = new Constraints(job, keys);
    tests = Tests.of(job, keys.find(FlowKeys.BUCKETS).orElse(0));
    goal = keys.get(FlowKeys.GOAL);
    weight = answers.weight(all);
    splitCost =
        goal == Goal.ACCURACY
            ? job.splitCost()
            : weight * (job.limits().splitCost() + job.limits().leafPenalty());
    keys.find(FlowKeys.COLUMNS)
        .ifPresent(most -> constraints.words.add("at most " + most + " of the columns"));
  }

  static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    return new FlowOct<>(job, keys).fit();
  }

  private Result<P> fit() {
    int depth = tests.isEmpty() ? 0 : TopDown.depth(job);
    try (FlowProgram program =
        new FlowProgram(job, keys, answers, tests, constraints, depth, splitCost)) {
      IntStream.range(0, answers.classes()).forEach(label -> offer(Draft.leaf(label)));
      if (keys.get(FlowKeys.WARM_START)) {
        offer(searched(depth));
      }
      if (FlowKeys.isBenders(keys)) {
        cutUntilProved(program);
      } else {
        program.addFlows();
        var unused = solve(program);
      }
    }
    return result();
  }

  /**
   * The Java binding cannot add cuts during a solve, so the master is solved again after each round
   * of them.
   */
  private void cutUntilProved(FlowProgram program) {
    boolean added = true;
    while (added && !isProved()) {
      added = solve(program).map(program::addCuts).orElse(false);
    }
  }

  private Optional<Draft> solve(FlowProgram program) {
    Program.Outcome outcome = program.solve(best);
    bound = Math.max(bound, outcome.bound());
    Optional<Draft> found = outcome.found() ? Optional.of(program.solution()) : Optional.empty();
    found.ifPresent(this::offer);
    return found;
  }

  /** The exact search's tree on the same tests. */
  private Draft searched(int depth) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                NumericColumn.of("y", answers.targets()),
                NumericColumn.of("w", goal.costs(answers))));
    IntStream.range(0, tests.size())
        .forEach(
            test ->
                columns.add(
                    NumericColumn.of(
                        String.valueOf(test),
                        Arrays.stream(all)
                            .mapToDouble(row -> tests.get(test).low().get(row) ? 0 : 1)
                            .toArray())));
    return draft(
        job.solve(
                Table.of(columns),
                "y",
                "w",
                job.limits().withMaxDepth(depth).withLeafPenalty(0).withSplitCost(splitCost),
                CategorySplits.ONE_VS_REST,
                unheard -> {})
            .model()
            .tree());
  }

  private static Draft draft(Tree<?> tree) {
    return tree instanceof Tree.Branch<?> branch
        ? new Draft(
            Integer.parseInt(branch.split().columns().get(0)),
            List.of(draft(branch.left()), draft(branch.right())))
        : Draft.leaf(
            Integer.parseInt(((Classification) ((Tree.Leaf<?>) tree).prediction()).label()));
  }

  private void offer(Draft found) {
    Draft draft = found.simplified(tests, all);
    IntPredicate right = row -> draft.label(tests, row) == answers.label(row);
    double value = goal.loss(answers, right) + splitCost * draft.tests().count();
    boolean allowed =
        draft.tests().mapToObj(test -> tests.get(test).column().name()).distinct().count()
                <= keys.find(FlowKeys.COLUMNS).orElse(Integer.MAX_VALUE)
            && constraints.hold(right);
    if (allowed && value < bestValue) {
      best = draft;
      bestValue = value;
    }
    if (best != null) {
      job.report(this::result);
    }
  }

  private boolean isProved() {
    return bound >= bestValue - TOLERANCE * weight;
  }

  private Result<P> result() {
    Draft draft = best;
    String wanted = String.join(" and ", constraints.words);
    if (draft == null) {
      throw bound == Program.INFINITE
          ? new InfeasibleException(
              "No tree "
                  + (keys.find(FlowKeys.BUCKETS).isPresent() ? "of the offered splits " : "")
                  + "within the limits has "
                  + wanted
                  + ". Loosen a constraint, or allow a larger tree.")
          : new InfeasibleException(
              "The solver was stopped before it found a tree with "
                  + wanted
                  + ", though one may exist. Allow more time, or loosen a constraint.",
              job.result(job.leaf(all)).status());
    }
    Result<P> own = job.result(draft.tree(job, tests, all));
    double penalty = job.limits().leafPenalty();
    double unit = goal == Goal.ACCURACY && penalty == 0 ? 1 : weight;
    Map<String, String> terms = new HashMap<>();
    constraints.positiveLabel.ifPresent(label -> terms.put(Terms.POSITIVE, label));
    if (!wanted.isEmpty()) {
      terms.put(Terms.CONSTRAINTS, wanted);
    }
    Scope scope = own.scope();
    scope =
        new Scope(
            Option.id(goal),
            terms,
            scope.limits(),
            CategorySplits.ONE_VS_REST,
            scope.weights(),
            scope.rows(),
            scope.fingerprint(),
            TOLERANCE * weight / unit);
    // A bound above a tree that was checked can only come from the solver's rounding, and proves
    // nothing.
    boolean trusted =
        keys.find(FlowKeys.BUCKETS).isEmpty() && bound <= bestValue + 10 * TOLERANCE * weight;
    double lower =
        !trusted
            ? 0
            : (isProved() ? bestValue : Math.max(0, bound - TOLERANCE * weight)) / unit + penalty;
    return own.withProof(
            scope,
            trusted && isProved() ? Status.OPTIMAL : own.status(),
            bestValue / unit + penalty,
            lower)
        .withLoss(
            goal.loss(answers, row -> draft.label(tests, row) == answers.label(row))
                / (goal == Goal.ACCURACY ? 1 : weight));
  }
}
