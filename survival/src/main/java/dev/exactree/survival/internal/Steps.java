package dev.exactree.survival.internal;

import dev.exactree.model.internal.TimeGrid;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The time grid, cut down to the times at which a curve can step: those of the events. Step {@code
 * j}, from 1, lasts from the j-th of them to the next. Step 0 comes before them all and costs
 * nothing.
 *
 * <p>Time is measured in two ways. <em>Exposure</em> is weighted by the censoring curve, and is
 * what a row that is still followed is charged for. <em>Length</em> is plain, and is what an event
 * is charged for afterwards, times its boost.
 */
public final class Steps {
  /** The statistics of a step: the weight of its events, of all its rows, and their exposure. */
  static final int SUMS = 3;

  final TimeGrid grid;

  /** The number of steps, with step 0. */
  final int count;

  /** For each step, its first place in the grid. */
  final int[] place;

  /** For each step and then the end, the exposure before it. */
  final double[] exposureBefore;

  /** For each step and then the end, the length before it. */
  final double[] lengthBefore;

  final double[] boost;

  /** For each row, the step that its time falls in. */
  final int[] ofRow;

  /** For each row, 1 if it had the event, and else 0. */
  final int[] events;

  /** For each row: its weight, that again if it had the event, and its weighted exposure. */
  public final double[] weight;

  public final double[] event;
  public final double[] exposure;

  /** For each row, its weighted exposure within its last step. */
  private final double[] lastExposure;

  /** The steps of a grid. */
  public Steps(TimeGrid grid) {
    this.grid = grid;
    count = 1 + (int) Arrays.stream(grid.dying).filter(dying -> dying > 0).count();
    place = new int[count];
    boost = new double[count];
    exposureBefore = new double[count + 1];
    lengthBefore = new double[count + 1];
    int[] stepAt = new int[grid.times.length];
    double[] exposureAt = new double[grid.times.length];
    for (int at = 0, step = 0; at < stepAt.length; at++) {
      if (grid.dying[at] > 0) {
        place[++step] = at;
        boost[step] = grid.boost[at];
        exposureBefore[step] = exposureBefore[count];
        lengthBefore[step] = lengthBefore[count];
      }
      stepAt[at] = step;
      exposureAt[at] = exposureBefore[count];
      // Step 0 is left out, so that it adds nothing to the rounding.
      exposureBefore[count] += step > 0 ? grid.length[at] * grid.boost[at] : 0;
      lengthBefore[count] += step > 0 ? grid.length[at] : 0;
    }
    weight = grid.weights;
    ofRow = Arrays.stream(grid.places).map(at -> stepAt[at]).toArray();
    events = IntStream.range(0, weight.length).map(row -> grid.events[row] ? 1 : 0).toArray();
    event = new double[weight.length];
    exposure = new double[weight.length];
    lastExposure = new double[weight.length];
    for (int row = 0; row < weight.length; row++) {
      event[row] = grid.events[row] ? weight[row] : 0;
      exposure[row] = weight[row] * exposureAt[grid.places[row]];
      lastExposure[row] = weight[row] * (exposureAt[grid.places[row]] - exposureBefore[ofRow[row]]);
    }
  }

  void add(int row, int copies, double[] sums) {
    int at = SUMS * ofRow[row];
    sums[at] += copies * event[row];
    sums[at + 1] += copies * weight[row];
    sums[at + 2] += copies * lastExposure[row];
  }

  /** A row's loss under a curve that is as wrong as can be at every time. */
  double worst(int row) {
    return exposure[row]
        + event[row] * boost[ofRow[row]] * (lengthBefore[count] - lengthBefore[ofRow[row]]);
  }

  /** The sum of those, which bounds every term that the kernels round. */
  double worst() {
    return IntStream.range(0, weight.length).mapToDouble(this::worst).sum();
  }
}
