package dev.exactree.io;

import dev.exactree.model.Model;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A tree as a module for Python 3.7 or later, which needs no package. */
final class PythonSource extends SourceCode {
  private static final String FILE =
      """
      \"""A decision tree from Exactree.\"""

      from datetime import datetime


      def predict(row):
          \"""Predicts for one row, which maps each tested column to a number, a str, or a date or
          datetime. A missing value is None, NaN or the empty string.
          \"""
      %s

      def _missing(row, column):
          value = row[column]
          return value is None or value != value or (isinstance(value, str) and not value)


      def _at_most(row, column, if_missing, most):
          return if_missing if _missing(row, column) else float(row[column]) <= most


      def _not_after(row, column, if_missing, last):
          if _missing(row, column):
              return if_missing
          return datetime.fromisoformat(str(row[column])) <= datetime.fromisoformat(last)


      def _among(row, column, if_missing, *levels):
          if _missing(row, column):
              return if_missing
          value = row[column]
          if isinstance(value, str):
              return value in levels
          # Table libraries turn levels such as true and 1 into True and 1.0.
          text = str(value).lower()
          return any(level.lower() in (text, text[:-2] if text.endswith(".0") else text) for level in levels)
      """;

  private static final String SUMS =
      """


      def _number(row, column, if_missing):
          value = if_missing if _missing(row, column) else row[column]
          if hasattr(value, "isoformat"):
              return (datetime.fromisoformat(str(value)) - datetime(1970, 1, 1)).total_seconds() / 86400
          return float(value)


      def _one_if(row, column, level):
          return float(_among(row, column, False, level))
      """;

  PythonSource(Model<?> model) {
    super(model);
  }

  @Override
  String file(String statements) {
    return FILE.formatted(statements) + (model.sums().isEmpty() ? "" : SUMS);
  }

  @Override
  String call(
      String helper, String column, List<String> arguments, Optional<Boolean> missingPasses) {
    String name = "_" + helper.replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
    return Stream.of(
            Stream.of("row", column),
            missingPasses.stream().map(passes -> passes ? "True" : "False"),
            arguments.stream())
        .flatMap(part -> part)
        .collect(Collectors.joining(", ", name + "(", ")"));
  }

  @Override
  String opening(String test, boolean negated) {
    return "if " + (negated ? "not " : "") + test + ":";
  }

  @Override
  String closing() {
    return "";
  }

  @Override
  String returning(String value) {
    return "return " + value;
  }

  @Override
  String indent() {
    return "    ";
  }

  @Override
  String escape(int point) {
    return point <= 0xFFFF ? "\\u%04x".formatted(point) : "\\U%08x".formatted(point);
  }

  @Override
  String mathematics() {
    return "";
  }
}
