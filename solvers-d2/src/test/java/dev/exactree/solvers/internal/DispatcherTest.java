package dev.exactree.solvers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.engine.Answer;
import dev.exactree.engine.Plan;
import dev.exactree.engine.Problem;
import dev.exactree.engine.RankedCase;
import dev.exactree.engine.ShallowSolver;
import dev.exactree.engine.SubproblemCache;
import dev.exactree.model.Limits;
import dev.exactree.model.NumericColumn;
import dev.exactree.model.internal.Warmup;
import dev.exactree.testkit.Case;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DispatcherTest {
  /** It ends only when the vector kernels have been warmed and have taken over. */
  @Test
  @Timeout(300)
  void theAnswerIsTheSameBeforeAndAfterTheVectorKernelsTakeOver() {
    Random random = new Random(1);
    Supplier<double[]> column = () -> random.ints(900, 0, 400).asDoubleStream().toArray();
    Problem<?> problem =
        RankedCase.of(
                Case.of(
                    Case.Task.ACCURACY,
                    Limits.defaults().withMaxDepth(2),
                    NumericColumn.of("a", column.get()),
                    NumericColumn.of("b", column.get()),
                    NumericColumn.of("y", random.ints(900, 0, 2).asDoubleStream().toArray())))
            .problem();
    Answer leaf = new Answer(0, problem.loss().of(problem.root().rows().sums()), Plan.LEAF);
    var task =
        new ShallowSolver.Task(
            problem.root(),
            leaf,
            Double.POSITIVE_INFINITY,
            true,
            () -> false,
            SubproblemCache.NONE);
    KernelData data = KernelData.of(problem).orElseThrow();
    Answer scalar = data.solver(Method.LANES, Kernels.scalar(), false).apply(task);
    Warmup warmup = Warmup.of(data.kind(Method.LANES));

    for (boolean warm = false; !warm; ) {
      warm = warmup.isDone();
      var dispatcher =
          new Dispatcher(KernelData.of(problem).orElseThrow(), 2, Dispatcher.VectorUse.ONCE_WARM);
      assertThat(dispatcher.solve(task)).isEqualTo(scalar);
    }
  }
}
