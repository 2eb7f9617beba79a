package dev.exactree.model;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final Schema NO_COLUMNS = new Schema(List.of());

  @Test
  void scoresLabelsByWeight() {
    Table table =
        Table.of(
            CategoryColumn.of("y", "a", "a", "b", null, "b"), NumericColumn.of("w", 1, 2, 1, 5, 0));
    Evaluation evaluation = Evaluation.of(always("a", "b"), table, "w");
    assertThat(evaluation.rows()).isEqualTo(3);
    assertThat(evaluation.loss()).isEqualTo(1);
    assertThat(evaluation.metrics())
        .containsExactly(
            entry("errors", 1.0),
            entry("accuracy", 0.75),
            entry("balancedAccuracy", 0.5),
            entry("recall", 0.0),
            entry("specificity", 1.0),
            entry("f1", 0.0),
            entry("auc", 0.5));
    assertThat(evaluation.warnings()).singleElement().asString().startsWith("Left out 2 of 5 rows");
  }

  @Test
  void anUnseenLabelIsAnErrorAndIsNamed() {
    Evaluation evaluation = Evaluation.of(always("a", "b"), labels("a", "A"));
    assertThat(evaluation.loss()).isEqualTo(1);
    assertThat(evaluation.warnings()).singleElement().asString().contains("'A'");
  }

  @Test
  void numericLabelsMatchByValueUnlessTrainingToldSpellingsApart() {
    assertThat(Evaluation.of(always("1", "2"), labels("1.0", "01", "2.0")).loss()).isEqualTo(1);
    assertThat(Evaluation.of(always("1", "01"), labels("1", "01", "1.0")).loss()).isEqualTo(2);
  }

  @Test
  void scoresNumbers() {
    Evaluation evaluation =
        Evaluation.of(always(1), Table.of(NumericColumn.of("y", 0, 1, NaN, 4, 3)));
    assertThat(evaluation.metrics())
        .containsExactly(
            entry("sse", 14.0),
            entry("rmse", Math.sqrt(3.5)),
            entry("mae", 1.5),
            entry("r2", 1 - 1.4));
  }

  @Test
  void aConstantTargetHasNoR2() {
    Table table = Table.of(NumericColumn.of("y", 0.1, 0.1, 0.1));
    assertThat(Evaluation.of(always(1), table).metrics()).containsOnlyKeys("sse", "rmse", "mae");
  }

  @Test
  void refusesWhatCannotBeScored() {
    assertThatThrownBy(() -> Evaluation.of(always(1), Table.of(NumericColumn.of("y", NaN))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no row to score");
    assertThatThrownBy(() -> Evaluation.of(always(1), Table.of(NumericColumn.of("y", 1e200))))
        .hasMessageContaining("overflow");
    assertThatThrownBy(() -> Evaluation.of(always(1), labels("a")))
        .hasMessageContaining("not a number");
  }

  private static Table labels(String... labels) {
    return Table.of(CategoryColumn.of("y", labels));
  }

  private static Model<Classification> always(String label, String other) {
    var leaf = new Tree.Leaf<>(new Classification(label, List.of(1.0, 0.0)), 1, 1, 0);
    return new Model<>(NO_COLUMNS, new Target.Classes("y", List.of(label, other)), leaf);
  }

  private static Model<Double> always(double value) {
    return new Model<>(NO_COLUMNS, new Target.Numeric("y"), new Tree.Leaf<>(value, 1, 1, 0));
  }
}
