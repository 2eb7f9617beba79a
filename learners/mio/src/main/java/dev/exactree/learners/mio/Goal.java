package dev.exactree.learners.mio;

import dev.exactree.learners.internal.Answers;
import dev.exactree.learners.internal.Score;
import dev.exactree.model.internal.Simplex;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What the flow models minimise, in units of weighted errors. */
enum Goal {
  ACCURACY,
  BALANCED_ACCURACY,
  WORST_CLASS_ACCURACY;

  /** What each row's error costs. For the worst class, only that class's count. */
  double[] costs(Answers answers) {
    double[] totals = answers.sums(IntStream.range(0, answers.weights().length).toArray(), 0);
    double total = Score.total(totals);
    return IntStream.range(0, answers.weights().length)
        .mapToDouble(
            row ->
                answers.weights()[row]
                    * (this == ACCURACY
                        ? 1
                        : total
                            / totals[answers.label(row)]
                            / (this == BALANCED_ACCURACY ? totals.length : 1)))
        .toArray();
  }

  double loss(Answers answers, IntPredicate right) {
    Answers priced = new Answers(answers.classes(), answers.targets(), costs(answers));
    double[] byClass =
        priced.sums(
            IntStream.range(0, answers.weights().length).filter(right.negate()).toArray(), 0);
    return this == WORST_CLASS_ACCURACY ? byClass[Simplex.largest(byClass)] : Score.total(byClass);
  }
}
