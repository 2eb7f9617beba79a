package dev.exactree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
  @ParameterizedTest
  @CsvSource({"500ms, 500", "10s, 10000", "1.5m, 90000", "2h, 7200000", "0.25, 250", "1e1, 10000"})
  void readsTimes(String text, long millis) {
    assertThat(Values.duration(text)).hasMillis(millis);
  }

  @ParameterizedTest
  @CsvSource({"64k, 65536", "512m, 536870912", "2g, 2147483648", "0.5GB, 536870912"})
  void readsSizes(String text, long bytes) {
    assertThat(Values.bytes(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({"1%, 0.01", "0.01, 0.01", "12.5%, 0.125"})
  void readsShares(String text, double share) {
    assertThat(Values.share(text)).isEqualTo(share);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "s", "-1s", "1d", "1m30s", "NaN"})
  void refusesOtherTimes(String text) {
    assertThatThrownBy(() -> Values.duration(text)).hasMessageContaining("is not a time such as");
  }
}
