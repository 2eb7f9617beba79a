package dev.exactree.model.internal;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Numbers;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The distinct times of some rows, and what the integrated Brier score of docs/survival.md needs of
 * each. Lengths of time are scaled so that the rows' weighted losses sum to the score.
 */
public final class TimeGrid {
  private static final double MOST_ROUNDING = 1e-7;

  /** The times, in ascending order; at least two. */
  public final double[] times;

  /** For each row, the place of its time. */
  public final int[] places;

  /** For each row, whether it had the event. */
  public final boolean[] events;

  /** For each row, its weight. */
  public final double[] weights;

  /** For each time, the weight of the events then. */
  public final double[] dying;

  /** For each time, the weight of the rows censored then. */
  public final double[] censored;

  /** For each time, the weight of the rows followed at least that long; then a 0. */
  public final double[] atRisk;

  /** For each time, 1 over the censoring curve; 0 for the last, which is never scored. */
  public final double[] boost;

  /** For each time, the length to the next. */
  public final double[] length;

  private double rounding;

  /** The grid for rows with positive weights and at least two distinct times. */
  public TimeGrid(FollowUp followUp, double[] rowWeights) {
    times = followUp.distinctTimes();
    events = followUp.events();
    weights = ExactWeights.of(rowWeights);
    places = new int[weights.length];
    int last = times.length - 1;
    dying = new double[times.length];
    censored = new double[times.length];
    for (int row = 0; row < places.length; row++) {
      places[row] = Arrays.binarySearch(times, followUp.times()[row]);
      (events[row] ? dying : censored)[places[row]] += weights[row];
    }
    atRisk = new double[times.length + 1];
    for (int place = last; place >= 0; place--) {
      atRisk[place] = atRisk[place + 1] + dying[place] + censored[place];
    }
    requireUnharmed(rowWeights);
    boost = new double[times.length];
    length = new double[times.length];
    double uncensored = 1;
    for (int place = 0; place < last; place++) {
      uncensored *= (atRisk[place] - censored[place]) / atRisk[place];
      boost[place] = 1 / uncensored;
      length[place] = (times[place + 1] - times[place]) / (times[last] - times[0]) / atRisk[0];
    }
  }

  /**
   * A few light rows can come to decide the censoring curve, so their weights must not be lost in
   * rounding the total.
   */
  private void requireUnharmed(double[] given) {
    double[] lost = new double[times.length + 1];
    for (int row = 0; row < given.length; row++) {
      lost[places[row]] += Math.abs(weights[row] - given[row]);
    }
    for (int place = times.length - 1; place >= 0; place--) {
      lost[place] += lost[place + 1];
      if (lost[place] > MOST_ROUNDING * atRisk[place]) {
        throw new BadInputException(
            "The weights of the rows followed until %s are too small beside the total, %s, to score survival exactly. Raise them, or set them to 0."
                .formatted(Numbers.text(times[place]), Numbers.text(atRisk[0])));
      }
      rounding = Math.max(rounding, lost[place] / atRisk[place]);
    }
  }

  /**
   * The largest share by which the weights at risk were rounded, so that sums of weights are exact.
   */
  public double rounding() {
    return rounding;
  }

  /** The Kaplan-Meier curve of all the rows, at each time. */
  public double[] kaplanMeier() {
    double[] survival = new double[times.length];
    double surviving = 1;
    for (int place = 0; place < times.length; place++) {
      surviving *= (atRisk[place] - dying[place]) / atRisk[place];
      survival[place] = surviving;
    }
    return survival;
  }

  /** Each row's part of the score, if it is given a curve with these values at the times. */
  public IntToDoubleFunction losses(double[] survival) {
    double[] aliveUntil = new double[times.length];
    double[] deadFrom = new double[times.length];
    for (int place = 0, back = times.length - 2; back >= 0; place++, back--) {
      double failed = 1 - survival[place];
      aliveUntil[place + 1] = aliveUntil[place] + failed * failed * boost[place] * length[place];
      deadFrom[back] = deadFrom[back + 1] + survival[back] * survival[back] * length[back];
    }
    return row ->
        weights[row]
            * (aliveUntil[places[row]]
                + (events[row] ? boost[places[row]] * deadFrom[places[row]] : 0));
  }

  /** The score of a single leaf. */
  public double scoreOfOneLeaf() {
    return IntStream.range(0, places.length).mapToDouble(losses(kaplanMeier())).sum();
  }
}
