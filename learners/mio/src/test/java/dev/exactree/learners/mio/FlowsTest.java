package dev.exactree.learners.mio;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPVariable;
import dev.exactree.Exactree;
import dev.exactree.Objectives;
import dev.exactree.learners.internal.Recipe;
import dev.exactree.model.Grower;
import dev.exactree.model.Result;
import dev.exactree.model.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlowsTest {
  private static final int DEPTH = 2;
  private static final Table CORNERS =
      Table.of(new double[][] {{0, 0, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 0}}, "a", "b", "y");

  private int violated;

  @Test
  void aCutExcludesItsOwnTreeAndNoTreeThatIsRight() {
    Grower checker =
        new Recipe("cuts", DEPTH, EnumSet.allOf(Recipe.Trait.class), this::checkCuts, List.of());
    var unused = Exactree.learner(Objectives.accuracy("y"), checker).fit(CORNERS);
    // Each of the 202 trees is wrong for each row under one of the two labels.
    assertThat(violated).isEqualTo(202 * CORNERS.rows());
  }

  /** Runs as a grower, since only those are given a job. */
  private <P> Result<P> checkCuts(Grower.Job<P> job, Recipe keys) {
    List<Tests.Test> tests = Tests.of(job, 0);
    try (Program program = new Program(job, Program.Backend.SCIP, 0)) {
      Skeleton tree = new Skeleton(program, DEPTH, tests.size(), 2, /* balanced= */ false);
      for (int row = 0; row < CORNERS.rows(); row++) {
        for (int label = 0; label < 2; label++) {
          check(new Flows(program, tree, tests), tree, tests, row, label);
        }
      }
    }
    return job.result(job.leaf(IntStream.range(0, CORNERS.rows()).toArray()));
  }

  private void check(Flows flows, Skeleton tree, List<Tests.Test> tests, int row, int label) {
    List<Draft> drafts = drafts(DEPTH);
    List<List<MPVariable>> right =
        drafts.stream()
            .filter(draft -> draft.label(tests, row) == label)
            .map(draft -> ones(tree, 1, draft))
            .toList();
    for (Draft source : drafts) {
      List<MPVariable> escapes = flows.escapes(source, row, label);
      assertThat(right).noneMatch(ones -> Collections.disjoint(ones, escapes));
      violated += Collections.disjoint(ones(tree, 1, source), escapes) ? 1 : 0;
    }
  }

  private static List<Draft> drafts(int depth) {
    List<Draft> all = new ArrayList<>(List.of(Draft.leaf(0), Draft.leaf(1)));
    List<Draft> below = depth == 0 ? List.of() : drafts(depth - 1);
    for (int test = 0; test < 2; test++) {
      for (Draft low : below) {
        for (Draft high : below) {
          all.add(new Draft(test, List.of(low, high)));
        }
      }
    }
    return all;
  }

  /** The variables that are 1 for this subtree. */
  private static List<MPVariable> ones(Skeleton tree, int node, Draft draft) {
    List<MPVariable> ones = new ArrayList<>();
    ones.add((draft.isLeaf() ? tree.labels : tree.tests)[node][draft.choice()]);
    for (int side = 0; side < draft.sides().size(); side++) {
      ones.addAll(ones(tree, 2 * node + side, draft.sides().get(side)));
    }
    return ones;
  }
}
