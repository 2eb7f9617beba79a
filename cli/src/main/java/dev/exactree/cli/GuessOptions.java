package dev.exactree.cli;

import dev.exactree.Guesses;
import dev.exactree.model.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The options of {@code fit} that narrow the search by a reference model. */
final class GuessOptions {
  private final Supplier<String[]> kinds;
  private final Supplier<Optional<String>> reference;
  private final Supplier<Optional<Integer>> trees;
  private final Supplier<Optional<Integer>> depth;

  GuessOptions(Syntax syntax) {
    kinds =
        syntax.list(
            "--guess WHAT",
            "Any of thresholds, depth and bounds, from a reference ensemble. Faster, but no proof.");
    reference =
        syntax.column(
            "--reference COLUMN",
            "Guess bounds from the predictions in this column; with ibs, from the losses in it.");
    trees =
        syntax.option(
            "--reference-trees N",
            Values::integer,
            "The trees in the ensemble (40; with ibs, 100).");
    depth = syntax.option("--reference-depth N", Values::integer, "Their depth (1; with ibs, 9).");
  }

  /** The guesses, if any option for them was given. */
  Optional<Guesses> guesses(boolean hasDepthLimit) {
    Set<String> wanted = Set.copyOf(List.of(kinds.get()));
    boolean boosts =
        wanted.stream().anyMatch(kind -> !kind.equals("bounds") || reference.get().isEmpty());
    if (!boosts && (trees.get().isPresent() || depth.get().isPresent())) {
      throw new BadInputException(
          "The size of the ensemble is given, but nothing is guessed from it. Add --guess thresholds, depth or bounds.");
    }
    if (hasDepthLimit && wanted.contains("depth")) {
      throw new BadInputException(
          "--depth and --guess depth both set the depth. Give only one of them.");
    }
    Guesses guesses = trees.get().map(Guesses.none()::trees).orElse(Guesses.none());
    guesses = depth.get().map(guesses::treeDepth).orElse(guesses);
    for (String kind : kinds.get()) {
      guesses =
          switch (kind) {
            case "thresholds" -> guesses.thresholds();
            case "depth" -> guesses.depth();
            case "bounds" -> guesses.bounds();
            default ->
                throw new BadInputException(
                    "--guess cannot be '" + kind + "'. Use any of thresholds, depth, bounds.");
          };
    }
    if (reference.get().isPresent()) {
      return Optional.of(guesses.boundsFromColumn(reference.get().get()));
    }
    return wanted.isEmpty() ? Optional.empty() : Optional.of(guesses);
  }
}
