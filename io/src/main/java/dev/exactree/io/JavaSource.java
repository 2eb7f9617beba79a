package dev.exactree.io;

import dev.exactree.model.BadInputException;
import dev.exactree.model.Model;
import dev.exactree.model.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A tree as a class for Java 8 or later. */
final class JavaSource extends SourceCode {
  /** About what fits in the 64 kB that a method may take. */
  private static final int MOST_SPLITS = 1500;

  private static final String FILE =
      """
      import java.time.LocalDate;
      import java.time.LocalDateTime;
      import java.util.Arrays;
      import java.util.Map;

      /** A decision tree from Exactree. */
      public final class DecisionTree {
        private DecisionTree() {}

        /**
         * Predicts for one row, which maps each tested column to a Number, a String, or a LocalDate or
         * LocalDateTime. A missing value is null, NaN or the empty string.
         */
        public static %s predict(Map<String, ?> row) {
      %s  }

        private static boolean missing(Map<String, ?> row, String column) {
          if (!row.containsKey(column)) {
            throw new IllegalArgumentException("The row has no column " + column);
          }
          Object value = row.get(column);
          return value == null
              || value.equals("")
              || (value instanceof Number && Double.isNaN(((Number) value).doubleValue()));
        }

        private static boolean atMost(Map<String, ?> row, String column, boolean ifMissing, double most) {
          return missing(row, column) ? ifMissing : ((Number) row.get(column)).doubleValue() <= most;
        }

        private static boolean notAfter(Map<String, ?> row, String column, boolean ifMissing, String last) {
          if (missing(row, column)) {
            return ifMissing;
          }
          Object value = row.get(column);
          LocalDateTime moment =
              value instanceof LocalDate ? ((LocalDate) value).atStartOfDay() : (LocalDateTime) value;
          return !moment.isAfter(LocalDateTime.parse(last));
        }

        private static boolean among(
            Map<String, ?> row, String column, boolean ifMissing, String... levels) {
          return missing(row, column)
              ? ifMissing
              : Arrays.asList(levels).contains(row.get(column).toString());
        }
      %s}
      """;

  private static final String SUMS =
      """

        private static double number(Map<String, ?> row, String column, double ifMissing) {
          Object value = missing(row, column) ? ifMissing : row.get(column);
          if (value instanceof LocalDateTime) {
            return ((LocalDateTime) value).toInstant(java.time.ZoneOffset.UTC).toEpochMilli() / 864e5;
          }
          return value instanceof LocalDate
              ? ((LocalDate) value).toEpochDay()
              : ((Number) value).doubleValue();
        }

        private static double oneIf(Map<String, ?> row, String column, String level) {
          return among(row, column, false, level) ? 1 : 0;
        }
      """;

  JavaSource(Model<?> model) {
    super(model);
  }

  @Override
  String file(String statements) {
    if (model.splits() + model.sums().stream().mapToInt(sum -> sum.terms().size()).sum() / 2
        > MOST_SPLITS) {
      throw new BadInputException(
          "A Java method cannot hold over "
              + MOST_SPLITS
              + " splits, or twice as many terms. Load the model with the library, or use another format.");
    }
    return FILE.formatted(
        model.target() instanceof Target.Classes ? "String" : "double",
        statements,
        model.sums().isEmpty() ? "" : SUMS);
  }

  @Override
  String call(
      String helper, String column, List<String> arguments, Optional<Boolean> missingPasses) {
    return Stream.of(
            Stream.of("row", column),
            missingPasses.stream().map(String::valueOf),
            arguments.stream())
        .flatMap(part -> part)
        .collect(Collectors.joining(", ", helper + "(", ")"));
  }

  @Override
  String opening(String test, boolean negated) {
    return "if (" + (negated ? "!" : "") + test + ") {";
  }

  @Override
  String closing() {
    return "}";
  }

  @Override
  String returning(String value) {
    return "return " + value + ";";
  }

  @Override
  String indent() {
    return "  ";
  }

  /**
   * The compiler expands Unicode escapes before it reads a literal, so a line break needs an octal
   * one.
   */
  @Override
  String escape(int point) {
    return point < 0x80
        ? "\\%03o".formatted(point)
        : Character.toString(point)
            .chars()
            .mapToObj("\\u%04x"::formatted)
            .collect(Collectors.joining());
  }

  @Override
  String mathematics() {
    return "Math.";
  }
}
