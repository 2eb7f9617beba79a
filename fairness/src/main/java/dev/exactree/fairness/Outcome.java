package dev.exactree.fairness;

/**
 * What a subtree predicts.
 *
 * @param errors the weight of its misclassified rows
 * @param first its part of the first gap's imbalance
 * @param second its part of the second's, or 0
 * @param tallies for each label and then each kind, the weight given that label
 */
@SuppressWarnings("ArrayRecordComponent")
record Outcome(long errors, long first, long second, long[] tallies) {
  long imbalance(int gap) {
    return gap == 0 ? first : second;
  }

  long weight(int kind, int label) {
    return tallies[Cells.KINDS * label + kind];
  }

  Outcome join(Outcome other) {
    long[] sums = new long[tallies.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = tallies[i] + other.tallies[i];
    }
    return new Outcome(errors + other.errors, first + other.first, second + other.second, sums);
  }
}
