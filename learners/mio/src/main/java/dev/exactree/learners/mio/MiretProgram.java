package dev.exactree.learners.mio;

import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * MIRET's mixed-integer program. Each group of close rows has one set of variables for its leaf.
 */
final class MiretProgram {
  private final Program program;
  private final Imitation problem;
  private final int leaves;

  /** By node: its weights, whether each is used, and its intercept. */
  private final MPVariable[][] weights;

  private final MPVariable[][] used;
  private final MPVariable[] intercepts;

  /** By group, whether it is in each leaf. */
  private final List<MPVariable[]> places = new ArrayList<>();

  MiretProgram(Program program, Imitation problem, boolean strengthened, BooleanSupplier stop) {
    this.program = program;
    this.problem = problem;
    leaves = 1 << problem.depth;
    weights = new MPVariable[leaves][0];
    used = new MPVariable[leaves][0];
    intercepts = new MPVariable[leaves];
    for (int node = 1; node < leaves; node++) {
      addPlane(node, strengthened && node < leaves / 2 ? 0 : -1);
    }
    if (strengthened) {
      program
          .between(1, Program.INFINITE)
          .plus(1, Arrays.stream(used).flatMap(Arrays::stream).toArray(MPVariable[]::new));
    }
    for (int group = 0; group < problem.groups.size() && !stop.getAsBoolean(); group++) {
      addGroup(group, strengthened);
    }
  }

  private void addPlane(int node, double leastIntercept) {
    int[] features = problem.allowed(Imitation.level(node));
    weights[node] =
        Arrays.stream(features)
            .mapToObj(feature -> program.variable(-1, 1, false))
            .toArray(MPVariable[]::new);
    used[node] = program.binaries(features.length);
    intercepts[node] = program.variable(leastIntercept, 1, false);
    for (int i = 0; i < features.length; i++) {
      program.cost(problem.prices[Imitation.level(node)][features[i]], used[node][i]);
      program.atMost(0).plus(1, weights[node][i]).plus(-1, used[node][i]);
      program.atMost(0).plus(-1, weights[node][i], used[node][i]);
    }
  }

  private void addGroup(int group, boolean strengthened) {
    MPVariable[] place = program.binaries(leaves);
    places.add(place);
    program.exactly(1).plus(1, place);
    // For each node, the variables whose sum says that the group reaches it.
    MPVariable[][] reaches = new MPVariable[2 * leaves][];
    for (int node = 2 * leaves - 1; node > 1; node--) {
      if (node >= leaves) {
        reaches[node] = new MPVariable[] {place[node - leaves]};
        program.cost(problem.losses[group][node % 2], reaches[node]);
      } else {
        MPVariable[] below =
            Stream.of(reaches[2 * node], reaches[2 * node + 1])
                .flatMap(Arrays::stream)
                .toArray(MPVariable[]::new);
        reaches[node] = strengthened ? program.binaries(1) : below;
        if (strengthened) {
          program.exactly(0).plus(1, below).plus(-1, reaches[node]);
        }
      }
    }
    for (int node = 1; node < leaves; node++) {
      int[] features = problem.allowed(Imitation.level(node));
      double large = features.length + 1;
      for (int row : problem.groups.get(group)) {
        Program.Row left =
            program.atMost(large).plus(large, reaches[2 * node]).plus(1, intercepts[node]);
        Program.Row right =
            program
                .between(-large, Program.INFINITE)
                .plus(-large - Imitation.MARGIN, reaches[2 * node + 1])
                .plus(1, intercepts[node]);
        for (int i = 0; i < features.length; i++) {
          left.plus(problem.inputs[features[i]][row], weights[node][i]);
          right.plus(problem.inputs[features[i]][row], weights[node][i]);
        }
      }
    }
  }

  /** Suggests a tree whose nodes use at most one feature. */
  void hint(double[][] planes) {
    IntStream.range(0, places.size())
        .forEach(
            group ->
                program.hint(
                    places.get(group),
                    problem.leaf(planes, problem.groups.get(group)[0]) - leaves));
    for (int node = 1; node < leaves; node++) {
      double[] plane = planes[node];
      int[] features = problem.allowed(Imitation.level(node));
      program.hint(
          used[node],
          IntStream.range(0, features.length)
              .filter(i -> plane[features[i]] != 0)
              .findFirst()
              .orElse(-1));
    }
  }

  double[][] solution() {
    double[][] planes = problem.constant(0);
    for (int node = 1; node < leaves; node++) {
      int[] features = problem.allowed(Imitation.level(node));
      for (int i = 0; i < features.length; i++) {
        planes[node][features[i]] =
            used[node][i].solutionValue() > 0.5 ? weights[node][i].solutionValue() : 0;
      }
      planes[node][problem.inputs.length] = intercepts[node].solutionValue();
    }
    return planes;
  }
}
