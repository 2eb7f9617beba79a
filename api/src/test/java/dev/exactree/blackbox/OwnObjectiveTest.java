package dev.exactree.blackbox;

import static dev.exactree.blackbox.Fixtures.configure;
import static dev.exactree.blackbox.Fixtures.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.Exactree;
import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import dev.exactree.testkit.Case;
import dev.exactree.testkit.Checker;
import dev.exactree.testkit.LeafLoss;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Objectives written on the public seam alone. A leaf accepts or refuses its rows; the target is
 * what accepting a row gains, so each row has its own cost of a wrong decision.
 */
class OwnObjectiveTest extends RandomCases {
  @Property(tries = 40, seed = "21")
  void theRequiredMethodsAreEnough(@ForAll("small") Case problem) {
    matchesBruteForce(problem, Regret::new, 0);
  }

  @Property(tries = 40, seed = "22")
  void theOptionalMethodsKeepTheOptimum(@ForAll("deep") Case problem) {
    matchesBruteForce(problem, BoundedRegret::new, 0);
  }

  @Property(tries = 30, seed = "23")
  void aLossThatFallsAsRowsJoinIsNotPrunedWrongly(@ForAll("deep") Case problem) {
    matchesBruteForce(problem, RegretWithCaution::new, RegretWithCaution.CAUTION);
  }

  private static void matchesBruteForce(
      Case random, BiFunction<Table, double[], Loss<Double>> loss, double caution) {
    double[] gains = new Random(1).doubles(random.table().rows(), -5, 5).toArray();
    Case problem = random.with(random.table().with(numbers(Case.TARGET, gains)));
    double[] weights = problem.weights();
    LeafLoss plain =
        new LeafLoss() {
          @Override
          public double of(int[] rows) {
            double[] stakes = Arrays.stream(rows).mapToDouble(r -> weights[r] * gains[r]).toArray();
            double refusing = Arrays.stream(stakes).filter(stake -> stake > 0).sum();
            double accepting = -Arrays.stream(stakes).filter(stake -> stake < 0).sum();
            return Math.min(refusing, accepting) + caution / (rows.length + 1);
          }

          @Override
          public double scale(int[] allRows) {
            return Arrays.stream(allRows).mapToDouble(row -> weights[row]).sum();
          }
        };
    Result<Double> result =
        configure(Exactree.learner(new Decisions(loss)), problem).fit(problem.table());
    new Checker(problem, plain).checkOptimal(result);
    assertThat(result.scope().objective()).isEqualTo("regret");
  }

  private record Decisions(BiFunction<Table, double[], Loss<Double>> loss)
      implements Objective<Double> {
    @Override
    public String name() {
      return "regret";
    }

    @Override
    public List<String> columns() {
      return List.of(Case.TARGET);
    }

    @Override
    public Loss<Double> bind(Table table, double[] weights) {
      return loss.apply(table, weights);
    }
  }

  /** The sums are the cost of refusing, the cost of accepting, and the number of rows. */
  private static class Regret implements Loss<Double> {
    final double[] stakes;

    Regret(Table table, double[] weights) {
      stakes = table.numbers(Case.TARGET, "Give each row a gain.").toArray();
      Arrays.setAll(stakes, row -> stakes[row] * weights[row]);
    }

    @Override
    public Target<Double> target() {
      return new Target.Numeric(Case.TARGET);
    }

    @Override
    public int statistics() {
      return 3;
    }

    @Override
    public void add(int row, double[] sums) {
      sums[stakes[row] > 0 ? 0 : 1] += Math.abs(stakes[row]);
      sums[2]++;
    }

    @Override
    public double of(double[] sums) {
      return Math.max(0, Math.min(sums[0], sums[1]));
    }

    @Override
    public Double prediction(double[] sums) {
      return sums[0] > sums[1] ? 1.0 : 0.0;
    }
  }

  private static final class BoundedRegret extends Regret {
    BoundedRegret(Table table, double[] weights) {
      super(table, weights);
    }

    @Override
    public boolean isSumOverRows() {
      return true;
    }

    @Override
    public double worst(int row) {
      return Math.abs(stakes[row]);
    }
  }

  /** Small leaves pay extra, so the subset and similarity bounds do not hold. */
  private static final class RegretWithCaution extends Regret {
    static final double CAUTION = 6;

    RegretWithCaution(Table table, double[] weights) {
      super(table, weights);
    }

    @Override
    public double of(double[] sums) {
      return super.of(sums) + CAUTION / (sums[2] + 1);
    }
  }
}
