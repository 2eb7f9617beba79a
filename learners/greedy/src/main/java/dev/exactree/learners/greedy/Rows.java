package dev.exactree.learners.greedy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A node's rows, sorted by every feature. A split filters each order, so nothing is sorted twice.
 * All the nodes of a tree share scratch space, and so belong to one thread.
 */
final class Rows {
  static final int LOW = 0;
  static final int HIGH = 1;

  private final List<Feature> features;
  private final int[] members;
  private final int[][] orders;
  private final byte[] sideOfRow;
  private final int[] scratch;

  private Rows(List<Feature> features, int[] members, int[][] orders, byte[] sides, int[] scratch) {
    this.features = features;
    this.members = members;
    this.orders = orders;
    this.sideOfRow = sides;
    this.scratch = scratch;
  }

  static Rows all(List<Feature> features, int count) {
    int[][] orders = features.stream().map(feature -> feature.order).toArray(int[][]::new);
    int[] members = IntStream.range(0, count).toArray();
    return new Rows(features, members, orders, new byte[count], new int[count + 1]);
  }

  int size() {
    return members.length;
  }

  /** The rows in the table's order. */
  int[] members() {
    return members;
  }

  int features() {
    return features.size();
  }

  Feature feature(int index) {
    return features.get(index);
  }

  /** The rows by rank, each as twice its number, plus one if it is the first of its rank. */
  int[] order(int feature) {
    return orders[feature];
  }

  /** Sets the split whose sides the methods below return, until any node is divided again. */
  void divide(int feature, int rank) {
    Feature by = features.get(feature);
    for (int row : members) {
      sideOfRow[row] = (byte) (by.isLow(row, rank) ? LOW : HIGH);
    }
  }

  int[] membersOn(int side) {
    int size = 0;
    for (int row : members) {
      scratch[size] = row;
      size += sideOfRow[row] ^ side ^ 1;
    }
    return Arrays.copyOf(scratch, size);
  }

  /** One side's {@link #order}, at the start of an array that the next call overwrites. */
  int[] orderOn(int side, int feature) {
    int size = 0;
    int starts = 0;
    for (int entry : orders[feature]) {
      int kept = sideOfRow[entry >> 1] ^ side ^ 1;
      starts |= entry & 1;
      scratch[size] = entry | starts;
      size += kept;
      starts &= ~kept;
    }
    return scratch;
  }

  Rows on(int side) {
    int[] kept = membersOn(side);
    int[][] keptOrders = new int[orders.length][];
    Arrays.setAll(keptOrders, feature -> Arrays.copyOf(orderOn(side, feature), kept.length));
    return new Rows(features, kept, keptOrders, sideOfRow, scratch);
  }
}
