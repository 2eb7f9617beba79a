package dev.exactree;

import dev.exactree.engine.Objective;
import dev.exactree.engine.Strategy;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Grower;
import dev.exactree.model.internal.Names;
import dev.exactree.strategies.StandardStrategies;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;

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

  /**
   * Another learner, such as {@code learner(objective, grower("cart"))}.
   *
   * @throws BadInputException unless the objective is the built-in accuracy or SSE
   */
  public static <P> HeuristicLearner<P> learner(Objective<P> objective, Grower grower) {
    GrowerRun.requireKnown(objective, grower);
    Settings<P> settings = new Settings<>();
    settings.grower = Optional.of(grower);
    settings.limits = settings.limits.withMaxDepth(grower.defaultDepth());
    return new HeuristicLearner<>(new ExactLearner<>(objective, settings));
  }

  /** The growers on the class path, with their default settings, by name in alphabetical order. */
  public static Map<String, Grower> growers() {
    Map<String, Grower> growers = new TreeMap<>();
    for (Grower.Family family :
        ServiceLoader.load(Grower.Family.class, Exactree.class.getClassLoader())) {
      family.growers().forEach(grower -> growers.putIfAbsent(grower.name(), grower));
    }
    return Collections.unmodifiableMap(growers);
  }

  /**
   * The grower of this name, with its default settings.
   *
   * @throws BadInputException if there is none on the class path
   */
  public static Grower grower(String name) {
    Map<String, Grower> growers = growers();
    Grower grower = growers.get(name);
    if (grower == null) {
      String hint =
          Names.nearest(name, List.copyOf(growers.keySet()))
              .map(near -> "Did you mean " + near + "? ")
              .orElse("");
      throw new BadInputException(
          "The learner cannot be '%s'. %sUse one of optimal, %s."
              .formatted(name, hint, String.join(", ", growers.keySet())));
    }
    return grower;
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
