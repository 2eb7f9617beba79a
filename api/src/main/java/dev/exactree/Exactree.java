package dev.exactree;

import dev.exactree.engine.Objective;
import dev.exactree.engine.Strategy;
import dev.exactree.strategies.StandardStrategies;
import java.util.List;

/**
 * The way into the library.
 *
 * <pre>{@code
 * Table loans = Tables.read(Path.of("loans.csv"));
 * var result = Exactree.learner(Objectives.accuracy("default")).maxDepth(3).fit(loans);
 * result.status(); // OPTIMAL
 * result.model().predict(applicants);
 * }</pre>
 */
public final class Exactree {
  private Exactree() {}

  /** The exact search for an objective, with depth 3, ten minutes and every core. */
  public static <P> ExactLearner<P> learner(Objective<P> objective) {
    return new ExactLearner<>(objective, new Settings<>());
  }

  /** The names that {@link ExactLearner#strategy(String)} takes, the default first. */
  public static List<String> strategies() {
    return StandardStrategies.all().stream().map(Strategy::name).toList();
  }

  /** The names that {@link ExactLearner#disable} takes. */
  public static List<String> switches() {
    return Wiring.switches();
  }
}
