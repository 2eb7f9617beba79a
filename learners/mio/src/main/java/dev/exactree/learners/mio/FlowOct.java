package dev.exactree.learners.mio;

import com.google.ortools.linearsolver.MPVariable;
import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.learners.internal.TopDown;
import dev.exactree.model.BadInputException;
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
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * FlowOCT and BendersOCT (Aghaei, Gómez and Vayanos). A tree counts only once its rows have been
 * routed, and its constraints checked.
 */
final class FlowOct<P> {
  enum Form {
    /** Leaves at any level. It becomes the next where fairness or a leaf size needs that. */
    REGULARISED,
    ALL_ROWS,
    BALANCED
  }

  static final Option<Goal> GOAL =
      Option.choice("objective", List.of(Goal.values()), "what is maximised");
  static final Option<Form> FORM =
      Option.choice(
          "model",
          List.of(Form.values()),
          "the formulation; by default the smallest that holds the constraints");
  static final Option<Integer> COLUMNS =
      Option.integer("max-features", 0, 0, 100_000, "the most columns that the tree tests").or("");
  static final Option<Integer> BUCKETS =
      Option.integer(
              "buckets",
              2,
              2,
              100_000,
              "cut numbers only between this many quantiles, with no proof")
          .or("");
  static final Option<Program.Backend> SOLVER =
      Option.choice(
              "solver",
              List.of(Program.Backend.values()),
              "the solver; by default CP-SAT for benders-oct, and else SCIP")
          .or("");
  static final Option<Boolean> WARM_START =
      Option.flag(
          "warm-start", true, "start from the exact search's tree without the side constraints");

  private static final List<Option<?>> SHARED =
      List.of(
          GOAL,
          FORM,
          COLUMNS,
          BUCKETS,
          SOLVER,
          WARM_START,
          Constraints.RECALL,
          Constraints.PRECISION,
          Constraints.SPECIFICITY,
          Constraints.POSITIVE);
  static final Recipe FLOW =
      new Recipe(
              "flow-oct",
              2,
              EnumSet.complementOf(EnumSet.of(Recipe.Trait.NUMBERS)),
              FlowOct::fit,
              Stream.concat(
                      SHARED.stream(),
                      Stream.of(
                          Constraints.FAIRNESS,
                          Constraints.GROUP,
                          Constraints.LIMIT,
                          Constraints.GIVEN,
                          Constraints.SPLIT_ON_GROUP))
                  .toList())
          .reading(
              keys ->
                  keys
                      .find(Constraints.GROUP)
                      .filter(group -> !keys.get(Constraints.SPLIT_ON_GROUP))
                      .stream()
                      .toList());
  static final Recipe BENDERS =
      new Recipe(
          "benders-oct",
          2,
          EnumSet.complementOf(EnumSet.of(Recipe.Trait.NUMBERS, Recipe.Trait.MIN_LEAF)),
          FlowOct::fit,
          SHARED);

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
    tests = Tests.of(job, keys.find(BUCKETS).orElse(0));
    goal = keys.get(GOAL);
    weight = answers.weight(all);
    splitCost =
        goal == Goal.ACCURACY
            ? job.splitCost()
            : weight * (job.limits().splitCost() + job.limits().leafPenalty());
    keys.find(COLUMNS)
        .ifPresent(most -> constraints.words.add("at most " + most + " of the columns"));
  }

  private static <P> Result<P> fit(Grower.Job<P> job, Recipe keys) {
    return new FlowOct<>(job, keys).fit();
  }

  private Result<P> fit() {
    boolean benders = keys.name().equals(BENDERS.name());
    Form form = form(benders);
    int depth = tests.isEmpty() ? 0 : TopDown.depth(job);
    // Rows that no test and no constraint tells apart flow as one.
    List<int[]> kinds =
        Arrays.stream(all)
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
    try (Program program =
        new Program(
            job,
            keys.find(SOLVER)
                .orElse(
                    benders && goal != Goal.WORST_CLASS_ACCURACY
                        ? Program.Backend.CP_SAT
                        : Program.Backend.SCIP),
            kinds.size()
                * (Math.pow(2, depth) * (tests.size() + 16.0 * answers.classes())
                    + constraints.rules.size()))) {
      IntStream.range(0, answers.classes()).forEach(label -> offer(Draft.leaf(label)));
      if (keys.get(WARM_START)) {
        offer(searched(depth));
      }
      Skeleton tree =
          new Skeleton(program, depth, tests.size(), answers.classes(), form == Form.BALANCED);
      Flows flows = new Flows(program, tree, tests);
      MPVariable[] right =
          Stream.generate(program::flow).limit(kinds.size()).toArray(MPVariable[]::new);
      limit(program, tree, kinds, right);
      if (benders) {
        cutUntilProved(program, tree, flows, kinds, right);
      } else {
        addFlows(program, tree, flows, kinds, right, form);
        var unused = solve(program, tree, /* often= */ false);
      }
    }
    return result();
  }

  private Form form(boolean benders) {
    boolean everyRow = job.limits().minLeaf() > 1 || keys.find(Constraints.FAIRNESS).isPresent();
    Form form = keys.find(FORM).orElse(everyRow ? Form.ALL_ROWS : Form.REGULARISED);
    boolean sized =
        splitCost > 0
            || job.limits().maxSplits().isPresent()
            || keys.find(COLUMNS).equals(Optional.of(0));
    if ((form == Form.ALL_ROWS ? benders : everyRow) || (form == Form.BALANCED && sized)) {
      throw new BadInputException(
          "The model '%s' does not suit %s with these limits: fairness and a leaf size need flow-oct's all-rows, and a balanced tree has a fixed size. Leave the key 'model' out."
              .formatted(Option.id(form), keys.name()));
    }
    return form;
  }

  private BitSet pattern(int row) {
    BitSet pattern = new BitSet();
    IntStream.range(0, tests.size())
        .filter(test -> tests.get(test).low().get(row))
        .forEach(pattern::set);
    return pattern;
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

  /** The objective and the side constraints, in terms of which kinds of rows are right. */
  private void limit(Program program, Skeleton tree, List<int[]> kinds, MPVariable[] right) {
    BiFunction<double[], Integer, Double> sum =
        (factors, kind) -> Arrays.stream(kinds.get(kind)).mapToDouble(row -> factors[row]).sum();
    double[] costs = goal.costs(answers);
    program.cost(splitCost, tree.allTests());
    if (goal == Goal.WORST_CLASS_ACCURACY) {
      if (keys.find(SOLVER).equals(Optional.of(Program.Backend.CP_SAT))) {
        throw new BadInputException(
            "Worst-class accuracy needs a fractional variable, which CP-SAT lacks. Use solver=scip.");
      }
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
    keys.find(COLUMNS)
        .ifPresent(
            most -> {
              MPVariable[] used = program.binaries(job.features().size());
              program.atMost(most).plus(1, used);
              for (int column = 0; column < used.length; column++) {
                String name = job.features().get(column).name();
                for (int node = 1; node < tree.bottom; node++) {
                  program
                      .atMost(0)
                      .plus(-1, used[column])
                      .plus(
                          1,
                          tree.tests(node, test -> tests.get(test).column().name().equals(name)));
                }
              }
            });
  }

  private void addFlows(
      Program program,
      Skeleton tree,
      Flows flows,
      List<int[]> kinds,
      MPVariable[] right,
      Form form) {
    int minLeaf = job.limits().minLeaf();
    List<Program.Row> sizes =
        IntStream.range(1, minLeaf > 1 ? 2 * tree.bottom : 0)
            .mapToObj(node -> program.atMost(0).plus(minLeaf, tree.labels[node]))
            .toList();
    for (int kind = 0; kind < right.length && !job.isStopped(); kind++) {
      int row = kinds.get(kind)[0];
      MPVariable[] into = flows.add(row, answers.label(row), right[kind], form == Form.ALL_ROWS);
      for (int node = 1; node <= sizes.size(); node++) {
        sizes.get(node - 1).plus(-kinds.get(kind).length, into[node]);
      }
    }
  }

  /**
   * The Java binding cannot add cuts during a solve, so the master is solved again after each round
   * of them.
   */
  private void cutUntilProved(
      Program program, Skeleton tree, Flows flows, List<int[]> kinds, MPVariable[] right) {
    Set<List<Object>> made = new HashSet<>();
    boolean added = true;
    while (added && !isProved()) {
      int before = made.size();
      Optional<Draft> found = solve(program, tree, /* often= */ true);
      // Also for the rows that are right, or the next round would only change the labels.
      for (int kind = 0; kind < right.length && found.isPresent(); kind++) {
        int row = kinds.get(kind)[0];
        List<MPVariable> escapes = flows.escapes(found.get(), row, answers.label(row));
        if (made.add(List.of(kind, escapes))) {
          program.atMost(0).plus(1, right[kind]).plus(-1, escapes.toArray(MPVariable[]::new));
        }
      }
      added = made.size() > before;
    }
  }

  private Optional<Draft> solve(Program program, Skeleton tree, boolean often) {
    if (best != null) {
      tree.hint(1, best);
    }
    Program.Outcome outcome = program.solve(often);
    bound = Math.max(bound, outcome.bound());
    Optional<Draft> found = outcome.found() ? Optional.of(tree.solution(1)) : Optional.empty();
    found.ifPresent(this::offer);
    return found;
  }

  private void offer(Draft found) {
    Draft draft = found.simplified(tests, all);
    IntPredicate right = row -> draft.label(tests, row) == answers.label(row);
    double value = goal.loss(answers, right) + splitCost * draft.tests().count();
    boolean allowed =
        draft.tests().mapToObj(test -> tests.get(test).column().name()).distinct().count()
                <= keys.find(COLUMNS).orElse(Integer.MAX_VALUE)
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
                  + (keys.find(BUCKETS).isPresent() ? "of the offered splits " : "")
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
    boolean trusted = keys.find(BUCKETS).isEmpty() && bound <= bestValue + 10 * TOLERANCE * weight;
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
