package dev.exactree.cli;

import dev.exactree.Exactree;
import dev.exactree.model.Grower;
import dev.exactree.model.Limits;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** {@code exactree learners}. */
final class LearnersCommand implements Runnable {
  final Syntax syntax =
      new Syntax(
          this,
          "learners",
          "Lists the other learners, or the keys of one.",
          "Example: exactree learners hhcart");
  private final Supplier<Optional<String>> name = syntax.word("NAME", "A learner.");
  private final Console console;

  LearnersCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console.print(
        name.get()
            .map(Exactree::grower)
            .map(LearnersCommand::keys)
            .orElseGet(() -> String.join("\n", Exactree.growers().keySet()) + "\n"));
  }

  private static String keys(Grower grower) {
    String depth =
        grower.defaultDepth() == Limits.ANY_DEPTH ? "none" : String.valueOf(grower.defaultDepth());
    return grower.keys().stream()
        .map(key -> "%-26s %s\n".formatted(key.name() + "=" + key.byDefault(), key.meaning()))
        .collect(Collectors.joining("", "--depth " + depth + "\n", ""));
  }
}
