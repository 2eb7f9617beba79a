package dev.exactree.learners.mio;

import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The variables that describe a tree. Nodes count from 1, and node n has the low child 2n and the
 * high child 2n + 1.
 */
final class Skeleton {
  /** The number of the first node that cannot split. */
  final int bottom;

  /** By node: whether it makes each test, and whether it is a leaf with each label. */
  final MPVariable[][] tests;

  final MPVariable[][] labels;
  private final Program program;

  /** In a balanced tree, only the bottom nodes are leaves. */
  Skeleton(Program program, int depth, int testCount, int classes, boolean balanced) {
    this.program = program;
    bottom = 1 << depth;
    tests = new MPVariable[2 * bottom][0];
    labels = new MPVariable[2 * bottom][0];
    for (int node = 1; node < 2 * bottom; node++) {
      tests[node] = program.binaries(node < bottom ? testCount : 0);
      labels[node] = program.binaries(node < bottom && balanced ? 0 : classes);
      Program.Row one = program.exactly(1).plus(1, tests[node]);
      for (int above = node; above >= 1; above /= 2) {
        one.plus(1, labels[above]);
      }
    }
  }

  /** The variable for a node's having this label, if it can be a leaf. */
  MPVariable[] label(int node, int label) {
    return Arrays.stream(labels[node]).skip(label).limit(1).toArray(MPVariable[]::new);
  }

  MPVariable[] allTests() {
    return Arrays.stream(tests).flatMap(Arrays::stream).toArray(MPVariable[]::new);
  }

  MPVariable[] tests(int node, IntPredicate kept) {
    return IntStream.range(0, tests[node].length)
        .filter(kept)
        .mapToObj(test -> tests[node][test])
        .toArray(MPVariable[]::new);
  }

  Draft solution(int node) {
    int test = Program.chosen(tests[node]);
    return test < 0
        ? Draft.leaf(Program.chosen(labels[node]))
        : new Draft(test, List.of(solution(2 * node), solution(2 * node + 1)));
  }

  /**
   * Suggests a subtree, or with null that the node is below a leaf. A leaf too high for a balanced
   * tree is repeated below some test.
   */
  void hint(int node, @Nullable Draft draft) {
    if (node < 2 * bottom) {
      Draft own =
          draft != null && draft.isLeaf() && labels[node].length == 0
              ? new Draft(0, List.of(draft, draft))
              : draft;
      boolean splits = own != null && !own.isLeaf();
      program.hint(tests[node], own != null && splits ? own.choice() : -1);
      program.hint(labels[node], own != null && !splits ? own.choice() : -1);
      for (int side = 0; side < 2; side++) {
        hint(2 * node + side, own != null && splits ? own.sides().get(side) : null);
      }
    }
  }
}
