package dev.exactree.survival.internal;

import dev.exactree.engine.Problem;
import dev.exactree.engine.Rows;
import dev.exactree.engine.Sweep;
import dev.exactree.model.internal.RadixSort;
import dev.exactree.model.internal.TimeGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A random survival forest, as the reference for guessed bounds. Each tree grows on a bootstrap
 * sample, and picks among the root of the number of features by the log-rank score test. A row's
 * curve is the mean of its leaves' Kaplan-Meier curves.
 */
public final class SurvivalForest {
  private static final int FEWEST_ROWS = 3;

  /** In each tree: its place in a leaf, and its part of the leaf's curve. */
  private static final int BYTES_PER_ROW = 20;

  private final Problem<?> problem;
  private final Steps steps;
  private final SplittableRandom random;

  /** For each row, its leaf in each tree so far. */
  private final List<List<Drops>> leavesOfRow = new ArrayList<>();

  /** Each row's weight in the sample of the tree that is growing. */
  private final double[] sampled;

  /** Each row's events, less those expected of it in the node that is being split. */
  private final double[] residual;

  /** The places of the grid at which a curve falls, and by how much. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Drops(int[] places, double[] sizes) {}

  private SurvivalForest(Problem<?> problem, long seed) {
    this.problem = problem;
    steps = ((BrierLoss) problem.loss()).steps;
    random = new SplittableRandom(seed);
    sampled = new double[problem.rows()];
    residual = new double[problem.rows()];
    IntStream.range(0, problem.rows()).forEach(row -> leavesOfRow.add(new ArrayList<>()));
  }

  /**
   * Each row's part of the forest's score, unless it is stopped. It grows no more trees than fit in
   * the memory.
   */
  public static Optional<double[]> losses(
      Problem<?> problem, int trees, int depth, long seed, long memory, BooleanSupplier stop) {
    SurvivalForest forest = new SurvivalForest(problem, seed);
    long affordable = Math.max(1, memory / BYTES_PER_ROW / problem.rows());
    for (int tree = 0; tree < Math.min(trees, affordable) && !stop.getAsBoolean(); tree++) {
      forest.drawSample();
      forest.grow(problem.root().rows(), depth, stop);
    }
    double[] losses = new double[problem.rows()];
    double[] drops = new double[forest.steps.grid.times.length];
    for (int row = 0; row < losses.length && !stop.getAsBoolean(); row++) {
      losses[row] = forest.loss(row, drops);
    }
    return stop.getAsBoolean() ? Optional.empty() : Optional.of(losses);
  }

  private void drawSample() {
    Arrays.fill(sampled, 0);
    random
        .ints(sampled.length, 0, sampled.length)
        .forEach(row -> sampled[row] += steps.weight[row]);
  }

  private void grow(Rows rows, int depth, BooleanSupplier stop) {
    int[] members = rows.toArray();
    Drops curve = fit(members);
    Sweep.Choice best = new Sweep.Choice(0, 0, 0);
    if (depth > 0 && !stop.getAsBoolean()) {
      int[] features = IntStream.range(0, problem.features()).toArray();
      int wanted = (int) Math.ceil(Math.sqrt(features.length));
      for (int left = features.length; left > 0 && wanted > 0; left--) {
        int drawn = random.nextInt(left);
        Sweep.Choice choice = bestCut(rows, features[drawn]);
        features[drawn] = features[left - 1];
        wanted -= choice.score() > 0 ? 1 : 0;
        best = choice.score() > best.score() ? choice : best;
      }
    }
    if (best.score() > 0) {
      Rows low = rows.upTo(best.feature(), best.rank());
      grow(low, depth - 1, stop);
      grow(rows.without(low), depth - 1, stop);
    } else {
      Arrays.stream(members).forEach(row -> leavesOfRow.get(row).add(curve));
    }
  }

  /** The Kaplan-Meier curve of the sampled members. It also sets their residuals. */
  private Drops fit(int[] members) {
    int[] byTime =
        RadixSort.order(Arrays.stream(members).mapToDouble(row -> steps.ofRow[row]).toArray());
    Arrays.setAll(byTime, i -> members[byTime[i]]);
    double atRisk = Arrays.stream(members).mapToDouble(row -> sampled[row]).sum();
    IntStream.Builder places = IntStream.builder();
    DoubleStream.Builder sizes = DoubleStream.builder();
    double surviving = 1;
    double expected = 0;
    for (int from = 0, to = 0; from < byTime.length; from = to) {
      int step = steps.ofRow[byTime[from]];
      double dying = 0;
      double leaving = 0;
      for (; to < byTime.length && steps.ofRow[byTime[to]] == step; to++) {
        dying += steps.event[byTime[to]] > 0 ? sampled[byTime[to]] : 0;
        leaving += sampled[byTime[to]];
      }
      if (dying > 0) {
        double hazard = dying / Math.max(dying, atRisk);
        places.add(steps.place[step]);
        sizes.add(surviving * hazard);
        surviving *= 1 - hazard;
        expected += hazard;
      }
      atRisk -= leaving;
      for (int i = from; i < to; i++) {
        residual[byTime[i]] = (steps.event[byTime[i]] > 0 ? 1 : 0) - expected;
      }
    }
    return new Drops(places.build().toArray(), sizes.build().toArray());
  }

  /** The score is the squared sum of residuals on the left, over what chance would make it. */
  private Sweep.Choice bestCut(Rows rows, int feature) {
    int[] order = rows.order(feature);
    double total = 0;
    int count = 0;
    for (int entry : order) {
      total += sampled[entry >> 1];
      count += sampled[entry >> 1] > 0 ? 1 : 0;
    }
    Sweep.Choice best = new Sweep.Choice(feature, 0, 0);
    double weight = 0;
    double sum = 0;
    for (int position = 1, passed = 0; position < order.length; position++) {
      int row = order[position - 1] >> 1;
      weight += sampled[row];
      sum += sampled[row] * residual[row];
      passed += sampled[row] > 0 ? 1 : 0;
      if ((order[position] & 1) != 0 && Math.min(passed, count - passed) >= FEWEST_ROWS) {
        double score = sum / weight * sum / (total - weight);
        if (score > best.score()) {
          best = new Sweep.Choice(feature, problem.feature(feature).rank(row), score);
        }
      }
    }
    return best;
  }

  /** The working array is left as it came: all 0. */
  private double loss(int row, double[] drops) {
    List<Drops> leaves = leavesOfRow.get(row);
    for (Drops leaf : leaves) {
      for (int i = 0; i < leaf.places.length; i++) {
        drops[leaf.places[i]] += leaf.sizes[i];
      }
    }
    TimeGrid grid = steps.grid;
    double ofEvent = grid.events[row] ? grid.boost[grid.places[row]] : 0;
    double failed = 0;
    double loss = 0;
    for (int place = 0; place < drops.length; place++) {
      failed += drops[place] / leaves.size();
      drops[place] = 0;
      loss +=
          grid.length[place]
              * (place < grid.places[row]
                  ? failed * failed * grid.boost[place]
                  : (1 - failed) * (1 - failed) * ofEvent);
    }
    return grid.weights[row] * loss;
  }
}
