package dev.exactree.learners.mio;

import dev.exactree.learners.internal.Option;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Limits;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of {@code flow-oct} and {@code benders-oct}. */
final class FlowKeys {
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

  private FlowKeys() {}

  static boolean isBenders(Recipe keys) {
    return keys.name().equals(BENDERS.name());
  }

  static Program.Backend backend(Recipe keys) {
    boolean fractional = keys.get(GOAL) == Goal.WORST_CLASS_ACCURACY;
    Program.Backend backend =
        keys.find(SOLVER)
            .orElse(isBenders(keys) && !fractional ? Program.Backend.CP_SAT : Program.Backend.SCIP);
    if (fractional && backend == Program.Backend.CP_SAT) {
      throw new BadInputException(
          "Worst-class accuracy needs a fractional variable, which CP-SAT lacks. Use solver=scip.");
    }
    return backend;
  }

  /** The formulation that was asked for, or else the smallest that holds the limits. */
  static Form form(Recipe keys, Limits limits, double splitCost) {
    boolean everyRow = limits.minLeaf() > 1 || keys.find(Constraints.FAIRNESS).isPresent();
    Form form = keys.find(FORM).orElse(everyRow ? Form.ALL_ROWS : Form.REGULARISED);
    boolean sized =
        splitCost > 0
            || limits.maxSplits().isPresent()
            || keys.find(COLUMNS).equals(Optional.of(0));
    if ((form == Form.ALL_ROWS ? isBenders(keys) : everyRow) || (form == Form.BALANCED && sized)) {
      throw new BadInputException(
          "The model '%s' does not suit %s with these limits: fairness and a leaf size need flow-oct's all-rows, and a balanced tree has a fixed size. Leave the key 'model' out."
              .formatted(Option.id(form), keys.name()));
    }
    return form;
  }
}
