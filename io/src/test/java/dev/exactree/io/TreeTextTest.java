package dev.exactree.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exactree.model.Classification;
import dev.exactree.model.Split;
import dev.exactree.model.Target;
import dev.exactree.model.Tree;
import java.util.List;
import org.junit.jupiter.api.Test;

class TreeTextTest {
  @Test
  void mentionsMissingValuesOnlyWhereTrainingHadSome() {
    assertThat(TreeText.of(Samples.classifier().model()))
        .isEqualTo(
            """
            y
            ├─ size <= 2.5
            │  ├─ code is in {007, "a,b"}: no (4 rows, 1 error)
            │  └─ code is not in {007, "a,b"}: yes (1 row, 0 errors)
            └─ size > 2.5, or is missing
               ├─ size is missing: no (2 rows, 0 errors)
               └─ size is not missing: yes (8 rows, 2 errors)
            """);
  }

  @Test
  void printsThresholdsExactlyAndMeansRounded() {
    Tree<Double> tree =
        new Tree.Branch<>(
            new Split.Threshold("x", Math.nextUp(1.0), true),
            new Tree.Leaf<>(1.0 / 3, 3, 3, 12345678.9),
            new Tree.Leaf<>(-1e-9, 2, 0.5, 0));
    assertThat(TreeText.of(Samples.model("x", new Target.Numeric("y"), tree)))
        .isEqualTo(
            """
            y
            ├─ x <= 1.0000000000000002: 0.333333 (3 rows, SSE 12345679)
            └─ x > 1.0000000000000002: -1E-9 (2 rows, weight 0.5, SSE 0)
            """);
  }

  @Test
  void escapesControlCharacters() {
    String label = "é\n\033[2J";
    var leaf = new Tree.Leaf<>(new Classification(label, List.of(1.0)), 1, 1, 0);
    assertThat(TreeText.of(Samples.model("x", new Target.Classes("a\tb", List.of(label)), leaf)))
        .isEqualTo("a\\tb: é\\n\\u001b[2J (1 row, 0 errors)\n");
  }
}
