package dev.exactree.cli;

import dev.exactree.Exactree;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The options of {@code fit} that put another learner in place of the exact search. */
final class LearnerOptions {
  private static final String OPTIMAL = "optimal";

  private final Supplier<Optional<String>> name;
  private final Supplier<String[]> settings;

  LearnerOptions(Syntax syntax) {
    name =
        syntax.option(
            "--learner NAME",
            text -> text,
            "optimal (the default), or one that `exactree learners` lists.");
    settings =
        syntax.list("--set KEY=VALUE", "The learner's settings; see `exactree learners NAME`.");
  }

  /** The named grower with its settings; empty for the exact search. */
  Optional<Grower> grower() {
    String wanted = name.get().orElse(OPTIMAL);
    if (wanted.equals(OPTIMAL)) {
      if (settings.get().length > 0) {
        throw new BadInputException(
            "The optimal learner has no keys to --set. Leave it out, or name another --learner.");
      }
      return Optional.empty();
    }
    return Optional.of(configure(Exactree.grower(wanted)));
  }

  private Grower configure(Grower defaults) {
    Grower grower = defaults;
    Set<String> keys = new HashSet<>();
    for (String setting : settings.get()) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2) {
        throw new BadInputException("--set cannot be '" + setting + "'. Write it as KEY=VALUE.");
      }
      if (!keys.add(parts[0])) {
        throw new BadInputException("The key '" + parts[0] + "' is set twice. Give it one value.");
      }
      grower = grower.with(parts[0], parts[1]);
    }
    return grower;
  }
}
