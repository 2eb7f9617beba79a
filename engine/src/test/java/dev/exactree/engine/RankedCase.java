package dev.exactree.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exactree.testkit.Case;
import dev.exactree.testkit.LeafLoss;
import dev.exactree.testkit.Oracle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A random case as the engine sees it, beside an oracle that numbers the rows alike. */
public final class RankedCase {
  private final Case source;
  private final Problem<?> problem;
  private Oracle oracle; // Made on first use, as a large case could not afford one.

  private RankedCase(Case source, Problem<?> problem) {
    this.source = source;
    this.problem = problem;
  }

  public static RankedCase of(Case random) {
    Case source = random.withoutUnusedRows();
    if (loss(source) instanceof ClassLoss classes) {
      source = source.with(source.table().select(classes.stratifiedOrder()));
    }
    Problem<?> problem =
        Problem.of(
            loss(source),
            source.weights(),
            source.features(),
            Map.of(),
            source.categorySplits(),
            source.limits(),
            () -> false);
    return new RankedCase(source, problem);
  }

  /** This case of classes with a price on each error, by actual and predicted class. */
  public RankedCase withCosts(double[][] matrix) {
    ClassLoss loss = ((ClassLoss) problem.loss()).withCosts(matrix);
    RankedCase priced = new RankedCase(source, problem.with(loss, problem.limits()));
    List<String> labels = loss.target().labels();
    priced.oracle =
        new Oracle(
            source,
            LeafLoss.costs(
                source.table().column(Case.TARGET),
                source.weights(),
                labels,
                (actual, predicted) -> matrix[labels.indexOf(actual)][labels.indexOf(predicted)],
                Arrays.stream(source.weights()).sum()));
    return priced;
  }

  private static Loss<?> loss(Case source) {
    return source.task() == Case.Task.ACCURACY
        ? ClassLoss.of(source.table().column(Case.TARGET), source.weights())
        : SquaredLoss.of(source.table().numbers(Case.TARGET, ""), source.weights());
  }

  public Problem<?> problem() {
    return problem;
  }

  public double optimum(Subproblem subproblem) {
    oracle = oracle == null ? new Oracle(source) : oracle;
    return oracle.optimum(subproblem.rows().toArray(), subproblem.depth(), subproblem.maxSplits());
  }

  /** The value of the best tree that follows the plan. */
  public double value(Rows rows, Plan plan) {
    if (plan instanceof Plan.Fork fork) {
      Rows low = rows.upTo(fork.feature(), fork.rank());
      return problem.splitCost() + value(low, fork.left()) + value(rows.without(low), fork.right());
    }
    return optimum(new Subproblem(rows, plan.depth(), plan.splits()));
  }

  /** The bound is no higher than the optimum, and the plan keeps the limits and has its value. */
  public void assertSound(Subproblem subproblem, Answer answer) {
    assertThat(answer.bound()).as("%s", this).isLessThanOrEqualTo(optimum(subproblem) + slack());
    assertThat(answer.plan().depth()).isLessThanOrEqualTo(subproblem.depth());
    assertThat(answer.plan().splits()).isLessThanOrEqualTo(subproblem.mostSplits());
    assertThat(value(subproblem.rows(), answer.plan()))
        .as("%s", this)
        .isCloseTo(answer.value(), within(slack()));
  }

  /** Room for the rounding of both the engine and the oracle. */
  public double slack() {
    return 8 * problem.tolerance() + 1e-14 * problem.splitCost();
  }

  /** All rows, or those on one side of up to two random cuts; always enough for a leaf. */
  public Rows someRows(Random random) {
    Rows rows = problem.root().rows();
    for (int splits = random.nextInt(3); splits > 0 && problem.features() > 0; splits--) {
      Cuts cuts = rows.cuts(random.nextInt(problem.features()));
      if (cuts.count() > 0) {
        Rows low = rows.upTo(cuts.feature(), cuts.rank(1 + random.nextInt(cuts.count())));
        Rows side = random.nextBoolean() ? low : rows.without(low);
        rows = side.size() >= problem.minLeaf() ? side : rows;
      }
    }
    return rows;
  }

  @Override
  public String toString() {
    return source.toString();
  }
}
