package dev.exactree.io;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.exactree.io.ReadOptions.Use;
import dev.exactree.io.internal.Cells;
import dev.exactree.io.internal.Text;
import dev.exactree.model.BadInputException;
import dev.exactree.model.CategoryColumn;
import dev.exactree.model.Column;
import dev.exactree.model.Numbers;
import dev.exactree.model.NumericColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Collects one column in a single pass and decides its kind.
 *
 * <p>Cells start as codes into a dictionary of spellings, which serves either kind. Once the
 * dictionary holds many numbers the column can only be numeric, and it changes to plain doubles.
 */
final class ColumnBuilder {
  /** The most distinct numbers whose spellings are kept. */
  static final int FEW_NUMBERS = 1000;

  /** Numbers dressed up: {@code 1,5}, {@code 1 234}, {@code $12}, {@code 5%}, {@code (3.50)}. */
  private static final Pattern DRESSED_NUMBER =
      Pattern.compile(
          "[-+\u2212(\\p{Sc}\\h']*+[.,]?\\d[\\d.,'\u2019\\h]*+([eE][-+]?\\d++)?[%\\p{Sc}\\h)]*+-?");

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|\u221e)");

  private final String source;
  private final int index;
  private final String name;
  private final Use use;

  private final Map<String, Spelling> byText = new HashMap<>();
  private final List<Spelling> spellings = new ArrayList<>();
  private IntArrayList codes = new IntArrayList();
  private int distinctNumbers;
  private @Nullable DoubleArrayList numbers;

  /** One distinct cell text. */
  private static final class Spelling {
    final String text;
    final int code;
    final int firstLine;
    final boolean isNumber;
    final boolean isWord;
    int rows;

    Spelling(String text, int code, int firstLine) {
      this.text = text;
      this.code = code;
      this.firstLine = firstLine;
      isNumber = Numbers.isDecimal(text.strip());
      isWord = !isNumber && !Cells.meansMissing(text.strip());
    }
  }

  ColumnBuilder(String source, int index, String name, Use use) {
    this.source = source;
    this.index = index;
    this.name = name;
    this.use = use;
  }

  /** Adds this column's cell of the current record. */
  void add(CsvRecords record) {
    String text = record.field(index);
    if (numbers != null) {
      numbers.add(parse(text, record.line()));
    } else if (record.quoted(index) ? text.isEmpty() : Cells.meansMissing(text)) {
      codes.add(CategoryColumn.MISSING);
    } else {
      Spelling spelling = spelling(text, record.line());
      spelling.rows++;
      codes.add(spelling.code);
      if (distinctNumbers > FEW_NUMBERS && use != Use.CATEGORICAL) {
        numbers = DoubleArrayList.newListWith(decode(values()));
        codes = new IntArrayList();
        byText.clear();
        spellings.clear();
      }
    }
  }

  Column build() {
    if (numbers != null) {
      return NumericColumn.of(name, numbers.toArray());
    }
    boolean numeric = use == Use.NUMERIC || (use == Use.INFERRED && mostlyNumbers());
    return numeric ? spelledNumbers() : categories();
  }

  private Spelling spelling(String text, int line) {
    Spelling spelling = byText.get(text);
    if (spelling == null) {
      requireDecoded(text, line);
      spelling = new Spelling(text, spellings.size(), line);
      byText.put(text, spelling);
      spellings.add(spelling);
      distinctNumbers += spelling.isNumber ? 1 : 0;
    }
    return spelling;
  }

  /** Whether at least half the values are numbers, in a form that we read or not. */
  private boolean mostlyNumbers() {
    int lead = 0;
    for (Spelling spelling : spellings) {
      if (spelling.isNumber) {
        lead += spelling.rows;
      } else if (spelling.isWord) {
        lead += DRESSED_NUMBER.matcher(spelling.text).matches() ? spelling.rows : -spelling.rows;
      }
    }
    return lead >= 0;
  }

  private NumericColumn spelledNumbers() {
    double[] values = values();
    Map<Double, String> firstSpellings = new HashMap<>();
    for (Spelling spelling : spellings) {
      if (spelling.isNumber) {
        firstSpellings.putIfAbsent(values[spelling.code] + 0.0, spelling.text.strip());
      }
    }
    return NumericColumn.of(name, decode(values)).withSpellings(firstSpellings);
  }

  private CategoryColumn categories() {
    List<Spelling> sorted = new ArrayList<>(spellings);
    Comparator<Spelling> order = Comparator.comparing(spelling -> spelling.text);
    if (distinctNumbers == sorted.size()) {
      order =
          Comparator.<Spelling>comparingDouble(s -> Double.parseDouble(s.text.strip()))
              .thenComparing(order);
    }
    sorted.sort(order);
    int[] ranks = new int[sorted.size()];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[sorted.get(rank).code] = rank;
    }
    int[] ranked = codes.toArray();
    for (int row = 0; row < ranked.length; row++) {
      if (ranked[row] != CategoryColumn.MISSING) {
        ranked[row] = ranks[ranked[row]];
      }
    }
    return CategoryColumn.of(name, sorted.stream().map(s -> s.text).toList(), ranked);
  }

  /** The number that each code stands for. */
  private double[] values() {
    return spellings.stream().mapToDouble(s -> parse(s.text, s.firstLine)).toArray();
  }

  private double[] decode(double[] values) {
    double[] decoded = new double[codes.size()];
    for (int row = 0; row < decoded.length; row++) {
      int code = codes.get(row);
      decoded[row] = code == CategoryColumn.MISSING ? Double.NaN : values[code];
    }
    return decoded;
  }

  private double parse(String cell, int line) {
    String text = cell.strip();
    if (Numbers.isDecimal(text)) {
      double value = NumberInput.parseDouble(text, /* useFastParser= */ true);
      if (Double.isFinite(value)) {
        return value;
      }
    } else if (Cells.meansMissing(text)) {
      return Double.NaN;
    }
    requireDecoded(text, line);
    throw new BadInputException(
        "%s, line %d: column '%s' holds %s, %s"
            .formatted(source, line, name, Text.excerpt(text), whyNoNumber(text)));
  }

  private String whyNoNumber(String text) {
    if (Numbers.isDecimal(text) || INFINITY.matcher(text).matches()) {
      return "which is not a finite 64-bit number. Use a smaller number, or blank the value.";
    }
    String why =
        DRESSED_NUMBER.matcher(text).matches()
            ? "which is not a plain number. Write numbers like -1234.5, with no unit or grouping"
            : "which is text among numbers. Correct or blank the value";
    return use == Use.INFERRED
        ? why + ", or name the column in --categorical or --ignore."
        : why + ".";
  }

  private void requireDecoded(String text, int line) {
    if (text.indexOf(CsvText.UNDECODABLE) >= 0) {
      throw CsvText.undecodable(source, line);
    }
  }
}
