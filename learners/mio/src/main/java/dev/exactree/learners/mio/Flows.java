package dev.exactree.learners.mio;

import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Ties whether a row is right to the tree's variables: by a unit of flow from the root, or by
 * Benders' cuts.
 */
final class Flows {
  private final Program program;
  private final Skeleton tree;
  private final List<Tests.Test> tests;

  Flows(Program program, Skeleton tree, List<Tests.Test> tests) {
    this.program = program;
    this.tree = tree;
    this.tests = tests;
  }

  /**
   * The flow can only follow the row's path, and end in its own label; or with {@code whole}, it
   * must all end in some leaf. Returns the flow into each node.
   */
  MPVariable[] add(int row, int label, MPVariable right, boolean whole) {
    MPVariable[] into = new MPVariable[2 * tree.bottom];
    Arrays.setAll(
        into,
        node ->
            node > 1 ? program.flow() : whole && node == 1 ? program.variable(1, 1, false) : right);
    Program.Row total = whole ? program.exactly(0).plus(-1, right) : null;
    for (int node = 1; node < into.length; node++) {
      Program.Row kept = program.exactly(0).plus(-1, into[node]);
      for (int side = 0; side < 2 && node < tree.bottom; side++) {
        boolean low = side == 0;
        kept.plus(1, into[2 * node + side]);
        program
            .atMost(0)
            .plus(1, into[2 * node + side])
            .plus(-1, tree.tests(node, test -> tests.get(test).low().get(row) == low));
      }
      for (int sink = 0; sink < tree.labels[node].length; sink++) {
        if (whole || sink == label) {
          MPVariable out = program.flow();
          kept.plus(1, out);
          program.atMost(0).plus(1, out).plus(-1, tree.labels[node][sink]);
          if (total != null && sink == label) {
            total.plus(1, out);
          }
        }
      }
    }
    return into;
  }

  /**
   * The variables of which one must be 1 for the row to be right: its label on its path in this
   * tree, or a test that leads off that path.
   */
  List<MPVariable> escapes(Draft draft, int row, int label) {
    List<MPVariable> escapes = new ArrayList<>();
    Draft at = draft;
    int node = 1;
    while (!at.isLeaf()) {
      boolean low = tests.get(at.choice()).low().get(row);
      escapes.addAll(List.of(tree.label(node, label)));
      escapes.addAll(List.of(tree.tests(node, test -> tests.get(test).low().get(row) != low)));
      at = at.sides().get(low ? 0 : 1);
      node = 2 * node + (low ? 0 : 1);
    }
    escapes.addAll(List.of(tree.label(node, label)));
    escapes.addAll(List.of(tree.tests[node]));
    return escapes;
  }
}
