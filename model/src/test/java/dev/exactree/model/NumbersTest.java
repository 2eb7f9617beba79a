package dev.exactree.model;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "3.0, 3",
    "-0.0, 0",
    "0.25, 0.25",
    "0.00001, 0.00001",
    "1e-9, 1.0E-9",
    "1e15, 1.0E15"
  })
  void writesShortText(double value, String text) {
    assertThat(Numbers.text(value)).isEqualTo(text);
  }

  @Property(seed = "1")
  void textReadsBackExactly(@ForAll long bits, @ForAll double everyday) {
    double anywhere = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    Assume.that(Double.isFinite(anywhere));
    for (double value : new double[] {anywhere, everyday}) {
      assertThat(Numbers.isDecimal(Numbers.text(value))).isTrue();
      assertThat(Double.parseDouble(Numbers.text(value))).isEqualTo(value);
    }
  }

  @Property(seed = "1", tries = 5000)
  void decimalsFollowTheirGrammar(
      @ForAll @StringLength(max = 5) @Chars({'0', '7', '.', 'e', 'E', '-', '+', 'd', ' ', '٣'})
          String text) {
    assertThat(Numbers.isDecimal(text))
        .isEqualTo(text.matches("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?"));
  }
}
