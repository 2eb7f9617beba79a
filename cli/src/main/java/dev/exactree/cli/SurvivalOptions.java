package dev.exactree.cli;

import dev.exactree.Objectives;
import dev.exactree.model.BadInputException;
import dev.exactree.survival.SurvivalObjective;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The options of {@code fit} for survival trees. */
final class SurvivalOptions {
  private final Supplier<Optional<String>> time;
  private final Supplier<Optional<String>> event;
  private final Supplier<Optional<String>> eventValue;
  private final Supplier<Optional<Integer>> timePoints;

  SurvivalOptions(Syntax syntax) {
    time = syntax.column("--time COLUMN", "With ibs: how long each row was followed.");
    event = syntax.column("--event COLUMN", "With ibs: whether that ended in the event.");
    eventValue =
        syntax.option(
            "--event-value VALUE", text -> text, "The value that marks an event (1, true or yes).");
    timePoints =
        syntax.option(
            "--time-points N",
            Values::integer,
            "Round the times up to a grid of N. Faster on large tables.");
  }

  boolean isGiven() {
    return Stream.of(time, event, eventValue, timePoints)
        .anyMatch(option -> option.get().isPresent());
  }

  Optional<String> time() {
    return time.get();
  }

  Optional<String> event() {
    return event.get();
  }

  SurvivalObjective objective() {
    if (time().isEmpty() || event().isEmpty()) {
      throw new BadInputException(
          "A survival tree needs two columns. Name the times with --time, and with --event the one that says whether the event happened.");
    }
    SurvivalObjective objective = Objectives.survival(time().get(), event().get());
    objective = eventValue.get().map(objective::eventValue).orElse(objective);
    return timePoints.get().map(objective::timePoints).orElse(objective);
  }
}
