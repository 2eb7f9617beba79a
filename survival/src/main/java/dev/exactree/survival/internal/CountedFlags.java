package dev.exactree.survival.internal;

import dev.exactree.engine.Feature;
import dev.exactree.engine.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Flags that are added by counting bits: one row stands for all of its {@linkplain Kinds kind}. */
final class CountedFlags implements Flags {
  private final Cohort cohort;
  private final Tally tally;
  private final Kinds kinds;

  /** For each block, the pieces of its flags, lane beside lane. */
  private final List<long[]> blocks = new ArrayList<>();

  /** For each feature and rank met so far, the pieces of all the rows up to it. */
  private final Map<Long, long[]> known = new HashMap<>();

  private final List<long[]> lows = new ArrayList<>();
  private long[] all = {};

  // The rows last taken: their pieces that are not empty, and where those of each kind end.
  private final int[] pieces;
  private final long[] words;
  private final int[] endOfKind;
  private final int[] examples;
  private int count;

  private final int[] starts;
  private final double[] entries;

  CountedFlags(Cohort cohort, Tally tally, Kinds kinds) {
    this.cohort = cohort;
    this.tally = tally;
    this.kinds = kinds;
    int most = kinds.exampleOfPiece.length;
    pieces = new int[most];
    words = new long[most];
    endOfKind = new int[most];
    examples = new int[most];
    starts = IntStream.range(0, most).map(kind -> Tally.LANES * kind).toArray();
    entries = new double[Tally.LANES * most];
  }

  CountedFlags load() {
    all = kinds.of(cohort.rows);
    for (int example : kinds.exampleOfPiece) {
      cohort.place(example);
    }
    lows.clear();
    for (int flag = 0; flag < cohort.flags.size(); flag++) {
      if (blocks.size() * Tally.LANES == flag) {
        blocks.add(new long[entries.length]);
      }
      long[] block = blocks.get(flag / Tally.LANES);
      long[] low = sentLeft(cohort.flags.get(flag));
      lows.add(low);
      for (int piece = 0; piece < low.length; piece++) {
        block[Tally.LANES * piece + flag % Tally.LANES] = low[piece];
      }
    }
    return this;
  }

  private long[] sentLeft(Plan.Fork split) {
    Feature ranking = cohort.problem.feature(split.feature());
    return known.computeIfAbsent(
        (long) split.rank() * cohort.problem.features() + split.feature(),
        unused ->
            kinds.of(
                IntStream.range(0, cohort.problem.rows())
                    .filter(row -> ranking.rank(row) <= split.rank())
                    .toArray()));
  }

  @Override
  public int take(int flag, boolean low, boolean everyStage) {
    return take(lows.get(flag), low ? 0 : -1, everyStage);
  }

  @Override
  public int takeAll(boolean everyStage) {
    return take(all, 0, everyStage);
  }

  private int take(long[] mask, long flip, boolean everyStage) {
    count = 0;
    for (int piece = 0, kept = 0; piece < all.length; piece++) {
      long word = all[piece] & (mask[piece] ^ flip);
      if (word != 0) {
        int example = kinds.exampleOfPiece[piece];
        count += count == 0 || examples[count - 1] != example ? 1 : 0;
        examples[count - 1] = example;
        pieces[kept] = Tally.LANES * piece;
        words[kept++] = word;
        endOfKind[count - 1] = kept;
      }
    }
    tally.start(cohort, examples, count, everyStage);
    int size = 0;
    for (int kind = 0, i = 0; kind < count; kind++) {
      int rows = 0;
      for (; i < endOfKind[kind]; i++) {
        rows += Long.bitCount(words[i]);
      }
      tally.add(examples[kind], rows, tally.total);

      size += rows;
    }
    return size;
  }

  @Override
  public void add(int block, CurveKernel kernel) {
    long[] flags = blocks.get(block);
    for (int kind = 0, i = 0; kind < count; kind++) {
      long first = 0; // Two counts to a sum, which halves the sums kept in registers.
      long second = 0;
      long third = 0;
      long fourth = 0;
      for (; i < endOfKind[kind]; i++) {
        first += countTwo(words[i], flags, pieces[i]);
        second += countTwo(words[i], flags, pieces[i] + 2);
        third += countTwo(words[i], flags, pieces[i] + 4);
        fourth += countTwo(words[i], flags, pieces[i] + 6);
      }
      storeTwo(first, Tally.LANES * kind);
      storeTwo(second, Tally.LANES * kind + 2);
      storeTwo(third, Tally.LANES * kind + 4);
      storeTwo(fourth, Tally.LANES * kind + 6);
    }
    kernel.add(tally, examples, count, starts, entries);
  }

  private static long countTwo(long word, long[] flags, int at) {
    return Long.bitCount(word & flags[at]) + ((long) Long.bitCount(word & flags[at + 1]) << 32);
  }

  private void storeTwo(long counts, int at) {
    entries[at] = (int) counts;
    entries[at + 1] = (int) (counts >> 32);
  }
}
