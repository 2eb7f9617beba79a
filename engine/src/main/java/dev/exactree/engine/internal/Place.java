package dev.exactree.engine.internal;

/**
 * A cut's place in the fixed order that settles ties. Cuts whose numbers are multiples of a high
 * power of two come first, so following the order bisects each feature, as pruning needs.
 */
record Place(int fineness, int featureRank, int cut, int leftSplits) implements Comparable<Place> {
  /** The earliest place among the cuts {@code first..last} of a line. */
  static Place earliest(Line line, int first, int last) {
    int cut = last & -Integer.highestOneBit((first - 1) ^ last);
    return new Place(-Integer.numberOfTrailingZeros(cut), line.featureRank, cut, line.leftSplits);
  }

  @Override
  public int compareTo(Place other) {
    int order = Integer.compare(fineness, other.fineness);
    order = order != 0 ? order : Integer.compare(featureRank, other.featureRank);
    order = order != 0 ? order : Integer.compare(cut, other.cut);
    return order != 0 ? order : Integer.compare(leftSplits, other.leftSplits);
  }
}
