package dev.exactree.survival;

import dev.exactree.engine.Loss;
import dev.exactree.engine.Objective;
import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import dev.exactree.model.SurvivalCurve;
import dev.exactree.model.Table;
import dev.exactree.model.Target;
import dev.exactree.model.internal.FollowUp;
import dev.exactree.model.internal.Labels;
import dev.exactree.model.internal.Terms;
import dev.exactree.model.internal.TimeGrid;
import dev.exactree.survival.internal.BrierLoss;
import dev.exactree.survival.internal.Steps;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Minimises the integrated Brier score of right-censored times, with a Kaplan-Meier curve in each
 * leaf. It is immutable: each setting returns a copy.
 */
public final class SurvivalObjective implements Objective<SurvivalCurve> {
  /** With more distinct times than this, a coarser grid is worth a word. */
  private static final int MANY_TIMES = 5000;

  private final Target.Survival target;
  private final int timePoints;

  /** The objective for a column of times, and one that says whether each ended in the event. */
  public SurvivalObjective(String time, String event) {
    this(new Target.Survival(time, event, Optional.empty()), Integer.MAX_VALUE);
    if (time.equals(event)) {
      throw new BadInputException(
          "Column '"
              + time
              + "' cannot be both the time and the event. Name another column for one.");
    }
  }

  private SurvivalObjective(Target.Survival target, int timePoints) {
    this.target = target;
    this.timePoints = timePoints;
  }

  /**
   * Names the value that marks an event; all others are censored. By default it is 1, true or yes.
   */
  public SurvivalObjective eventValue(String value) {
    return new SurvivalObjective(
        new Target.Survival(target.column(), target.event(), Optional.of(value)), timePoints);
  }

  /**
   * Rounds each time up to one of at most this many, which is faster on large tables. The proof is
   * then about the rounded times.
   */
  public SurvivalObjective timePoints(int count) {
    if (count < 2) {
      throw new BadInputException(
          "The number of time points cannot be " + count + ". Use 2 or more.");
    }
    return new SurvivalObjective(target, count);
  }

  @Override
  public String name() {
    return "ibs";
  }

  @Override
  public List<String> columns() {
    return List.of(target.column(), target.event());
  }

  @Override
  public void check(Table table) {
    if (!FollowUp.of(table, target).hasEvent()
        && target.eventValue().isPresent()
        && table.column(target.event()).asCategories().levels().size() > 1) {
      throw Labels.absent(target.eventValue().get(), table.column(target.event()), "event value");
    }
  }

  @Override
  public Loss<SurvivalCurve> bind(Table table, double[] weights) {
    return new BrierLoss(target, new Steps(grid(table, weights)));
  }

  @Override
  public Map<String, String> terms(Table table, double[] weights) {
    TimeGrid grid = grid(table, weights);
    Map<String, String> terms = new TreeMap<>();
    terms.put(Terms.ONE_LEAF_IBS, Numbers.text(grid.scoreOfOneLeaf()));
    if (FollowUp.of(table, target).distinctTimes().length > timePoints) {
      terms.put(Terms.TIME_POINTS, String.valueOf(grid.times.length));
    }
    return terms;
  }

  @Override
  public List<String> warnings(Table table) {
    FollowUp followUp = FollowUp.of(table, target);
    if (!followUp.hasEvent()) {
      return List.of(
          "Column '%s' has no event: every row is censored. The tree is one leaf, whose curve stays at 1."
              .formatted(target.event()));
    }
    int times = followUp.distinctTimes().length;
    return times > MANY_TIMES && timePoints == Integer.MAX_VALUE
        ? List.of(
            "Column '%s' has %d distinct times, which is slow. A coarser grid (--time-points 50) is far faster."
                .formatted(target.column(), times))
        : List.of();
  }

  private TimeGrid grid(Table table, double[] weights) {
    FollowUp followUp = FollowUp.of(table, target).spanning(target.column());
    double[] distinct = followUp.distinctTimes();
    return new TimeGrid(
        distinct.length > timePoints ? rounded(followUp, distinct) : followUp, weights);
  }

  /** Keeps the first and last times, and others at even intervals among the distinct ones. */
  private FollowUp rounded(FollowUp exact, double[] distinct) {
    double[] kept = new double[timePoints];
    Arrays.setAll(
        kept, point -> distinct[(int) (point * (distinct.length - 1L) / (timePoints - 1))]);
    double[] times = new double[exact.times().length];
    for (int row = 0; row < times.length; row++) {
      int found = Arrays.binarySearch(kept, exact.times()[row]);
      times[row] = kept[found >= 0 ? found : -found - 1];
    }
    return new FollowUp(times, exact.events());
  }
}
