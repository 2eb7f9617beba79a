package dev.exactree.robust;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The cuts {@code cuts[first..last]} of an axis, at one site.
 *
 * @param index the axis's place among the axes
 * @param cuts the axis's cuts that are worth trying there
 * @param first the first of the span
 * @param last its last
 * @param bound no subtree that starts with one of them has a lower value
 * @param live for subtrees of depth two: the axes on which the left, and the right, may still be
 *     split
 * @param discrepancies the times that its range was divided
 */
@SuppressWarnings("ArrayRecordComponent")
record Span(
    int index, int[] cuts, int first, int last, double bound, BitSet[] live, int discrepancies) {
  /** The whole of each axis that has a cut at the site. */
  static List<Span> of(Arena arena, Site site) {
    int[] rows = Bits.rows(site.rows());
    BitSet every = new BitSet();
    every.set(0, arena.axes.size());
    List<Span> spans = new ArrayList<>();
    for (int index = 0; index < arena.axes.size(); index++) {
      int[] cuts =
          arena.axes.get(index).cuts(rows, site.unmoved() == null && arena.parts.rightEdges());
      if (cuts.length > 0) {
        spans.add(new Span(index, cuts, 0, cuts.length - 1, 0, new BitSet[] {every, every}, index));
      }
    }
    return spans;
  }

  int size() {
    return last - first + 1;
  }

  BitSet[] copyOfLive() {
    return new BitSet[] {(BitSet) live[0].clone(), (BitSet) live[1].clone()};
  }
}
