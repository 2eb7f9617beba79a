package dev.exactree.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Exact weighted k-means of sorted numbers. Each further cluster takes time linear in the numbers:
 * the best start of the last cluster never moves back as its end moves on, so the SMAWK algorithm
 * finds it for every end at once.
 */
final class KMeans {
  private final int size;

  // Sums over the first i numbers: of w, wx and wx².
  private final double[] weights;
  private final double[] sums;
  private final double[] squares;

  /** The least loss of the first i numbers, in the clusters so far. */
  private double[] losses;

  /** For each count of clusters from two, and each end, where the last cluster starts. */
  private final List<int[]> starts = new ArrayList<>();

  /** One cluster of the first {@code size} values, which ascend. */
  KMeans(double[] values, double[] valueWeights, int size) {
    this.size = size;
    weights = new double[size + 1];
    sums = new double[size + 1];
    squares = new double[size + 1];
    losses = new double[size + 1];
    for (int i = 0; i < size; i++) {
      weights[i + 1] = weights[i] + valueWeights[i];
      sums[i + 1] = sums[i] + valueWeights[i] * values[i];
      squares[i + 1] = squares[i] + valueWeights[i] * values[i] * values[i];
      losses[i + 1] = lossOf(0, i + 1);
    }
  }

  /** The loss of the numbers {@code from..to-1} as one cluster. */
  double lossOf(int from, int to) {
    double weight = weights[to] - weights[from];
    double sum = sums[to] - sums[from];
    return weight > 0 ? Math.max(0, squares[to] - squares[from] - sum / weight * sum) : 0;
  }

  /** The least loss of all the numbers, in the clusters so far. */
  double loss() {
    return losses[size];
  }

  void addCluster() {
    int[] start = new int[size + 1];
    findStarts(1, 1, IntStream.range(0, size).toArray(), start);
    double[] next = new double[size + 1];
    for (int end = 1; end <= size; end++) {
      next[end] = total(start[end], end);
    }
    losses = next;
    starts.add(start);
  }

  /** Each number's cluster, in the best clustering with this many of the clusters so far. */
  int[] assignment(int clusters) {
    int[] clusterOf = new int[size];
    for (int cluster = clusters - 1, end = size; cluster > 0; cluster--) {
      int start = starts.get(cluster - 1)[end];
      Arrays.fill(clusterOf, start, end, cluster);
      end = start;
    }
    return clusterOf;
  }

  private double total(int start, int end) {
    return start < end ? losses[start] + lossOf(start, end) : Double.POSITIVE_INFINITY;
  }

  /** Finds the best of the candidate starts for the ends {@code first, first + step, ...}. */
  private void findStarts(int first, int step, int[] candidates, int[] start) {
    if (first > size) {
      return;
    }
    // At most one candidate for each end can be best; a stack finds those that may.
    int[] kept = new int[(size - first) / step + 1];
    int count = 0;
    for (int candidate : candidates) {
      while (count > 0) {
        int end = first + (count - 1) * step;
        if (total(kept[count - 1], end) <= total(candidate, end)) {
          break;
        }
        count--;
      }
      if (count < kept.length) {
        kept[count++] = candidate;
      }
    }
    findStarts(first + step, 2 * step, Arrays.copyOf(kept, count), start);
    // Every other end is now known, and the rest lie between their neighbours' starts.
    for (int end = first, i = 0; end <= size; end += 2 * step) {
      int last = end + step <= size ? start[end + step] : kept[count - 1];
      start[end] = kept[i];
      while (kept[i] < last) {
        i++;
        start[end] = total(kept[i], end) < total(start[end], end) ? kept[i] : start[end];
      }
    }
  }
}
