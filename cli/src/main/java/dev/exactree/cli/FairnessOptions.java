package dev.exactree.cli;

import dev.exactree.Objectives;
import dev.exactree.fairness.FairObjective;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Fairness;
import dev.exactree.model.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The options of {@code fit} that limit the gap between two groups. */
final class FairnessOptions {
  private final Supplier<Optional<Fairness>> notion;
  private final Supplier<Optional<String>> group;
  private final Supplier<Optional<Double>> limit;
  private final BooleanSupplier front;
  private final Supplier<Optional<String>> protectedValue;
  private final BooleanSupplier splitOnGroup;

  FairnessOptions(Syntax syntax) {
    notion =
        syntax.option(
            "--fairness NOTION",
            text -> Values.choice(text.replace("equalized", "equalised"), Fairness.values()),
            "demographic-parity, equal-opportunity, predictive-equality or equalised-odds.");
    group = syntax.column("--group COLUMN", "With --fairness: the column of groups.");
    limit =
        syntax.option(
            "--limit SHARE",
            Values::share,
            "The largest gap between the groups' rates: 1% or 0.01.");
    front = syntax.flag("--front", "Find the best tree for every limit.");
    protectedValue =
        syntax.option(
            "--protected VALUE",
            text -> text,
            "The group to compare with the rest (the smaller of two).");
    splitOnGroup = syntax.flag("--split-on-group", "Let the tree test the column of groups.");
  }

  boolean isGiven() {
    return wantsFront()
        || splitOnGroup.getAsBoolean()
        || Stream.of(notion, group, limit, protectedValue)
            .anyMatch(option -> option.get().isPresent());
  }

  boolean wantsFront() {
    return front.getAsBoolean();
  }

  Optional<String> group() {
    return group.get();
  }

  /** Those that were given, by their names without dashes. */
  Map<String, String> asKeys() {
    Map<String, String> keys = new HashMap<>();
    notion.get().ifPresent(given -> keys.put("fairness", Text.id(given)));
    group.get().ifPresent(column -> keys.put("group", column));
    limit.get().ifPresent(share -> keys.put("limit", Numbers.text(share)));
    protectedValue.get().ifPresent(value -> keys.put("protected", value));
    if (splitOnGroup.getAsBoolean()) {
      keys.put("split-on-group", "true");
    }
    return keys;
  }

  FairObjective objective(String target, Optional<String> favourable) {
    if (notion.get().isEmpty() || group().isEmpty() || (limit.get().isEmpty() && !wantsFront())) {
      throw new BadInputException(
          "A fair tree needs --fairness, --group, and --limit or --front, as in --fairness demographic-parity --group sex --limit 1%.");
    }
    FairObjective objective =
        Objectives.fair(target, group().get(), notion.get().get(), limit.get().orElse(1.0));
    objective = favourable.map(objective::positive).orElse(objective);
    objective = protectedValue.get().map(objective::protect).orElse(objective);
    return splitOnGroup.getAsBoolean() ? objective.splitOnGroup() : objective;
  }
}
