package dev.exactree.io;

import dev.exactree.io.internal.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The attributes of an ARFF file as a header, and then its rows, dense or sparse. */
final class ArffRecords implements Records {
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(?i)@attribute\\s++('(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"|[^\\s{]++)\\s*+(.++)");
  private static final Pattern VALUE =
      Pattern.compile(
          "\\s*+('(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"|[^,'\"%][^,%]*+|)\\s*+(?:(,)|%.*+|$)");
  private static final Pattern INDEX = Pattern.compile("\\s*+(\\d{1,9})\\s++");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private final Reader characters;
  private final Decoding decoding;
  private final Source source;

  /** For each attribute, what a sparse row leaves unsaid. */
  private final List<String> zeros = new ArrayList<>();

  private final BitSet nominal = new BitSet();
  private boolean inData;
  private int line;
  private int last;

  ArffRecords(Reader characters, Decoding decoding, Source source) {
    this.characters = characters;
    this.decoding = decoding;
    this.source = source;
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!inData) {
      return header();
    }
    String text = nextLine();
    return text == null ? null : text.startsWith("{") ? sparse(text) : values(text);
  }

  private Row header() throws IOException {
    List<String> names = new ArrayList<>();
    for (String text = nextLine(); text != null && !inData; text = inData ? "" : nextLine()) {
      Matcher attribute = ATTRIBUTE.matcher(text);
      inData = text.regionMatches(true, 0, "@data", 0, 5);
      if (attribute.matches()) {
        declare(attribute.group(2));
        names.add(unquoted(attribute.group(1)));
      } else if (!inData && !text.regionMatches(true, 0, "@relation", 0, 9)) {
        throw source.fault(
            line,
            "an ARFF header has only @relation, @attribute NAME TYPE and then @data. Correct this line.");
      }
    }
    inData = true;
    return new Row(line, names, new BitSet());
  }

  private void declare(String type) {
    if (zeros.size() == Tables.MOST_COLUMNS) {
      throw source.tooMany(line, Tables.MOST_COLUMNS, "columns", "Keep fewer.");
    } else if (type.startsWith("{") && type.contains("}")) {
      nominal.set(zeros.size());
      zeros.add(values(type.substring(1, type.lastIndexOf('}'))).field(0));
    } else if (type.matches("(?i)(numeric|real|integer|string|date)\\b.*")) {
      zeros.add(type.matches("(?i)(string|date).*") ? "" : "0");
    } else {
      throw source.fault(
          line,
          "the attribute type "
              + Text.excerpt(type)
              + " cannot be read. Use numeric, string, date or a list of levels.");
    }
  }

  private Row values(String text) {
    Row row = new Row(line, new ArrayList<>(), new BitSet());
    Matcher value = VALUE.matcher(text);
    for (int from = 0; from >= 0; from = value.group(2) == null ? -1 : value.end()) {
      row.fields().add("");
      read(value.region(from, text.length()), row, row.size() - 1);
    }
    return row;
  }

  private Row sparse(String braced) {
    String text = braced.substring(1, Math.max(1, braced.length() - 1));
    Row row = new Row(line, new ArrayList<>(zeros), (BitSet) nominal.clone());
    Matcher index = INDEX.matcher(text);
    Matcher value = VALUE.matcher(text);
    for (int from = text.isBlank() ? -1 : 0;
        from >= 0;
        from = value.group(2) == null ? -1 : value.end()) {
      if (!braced.endsWith("}")
          || !index.region(from, text.length()).lookingAt()
          || Integer.parseInt(index.group(1)) >= row.size()) {
        throw source.fault(
            line,
            "a sparse row holds attribute numbers from 0, each with a value, as in {0 1.5, 3 yes}. Correct it.");
      }
      read(value.region(index.end(), text.length()), row, Integer.parseInt(index.group(1)));
    }
    return row;
  }

  private void read(Matcher value, Row row, int index) {
    if (!value.lookingAt()) {
      throw source.fault(
          line,
          "a quoted value does not close just before a comma or the line's end. Close the quote.");
    }
    String text = value.group(1).strip();
    row.fields().set(index, text.equals("?") ? "" : unquoted(text));
    row.quoted().set(index, nominal.get(index));
  }

  private static String unquoted(String text) {
    if (text.length() < 2 || (!text.startsWith("'") && !text.startsWith("\""))) {
      return text;
    }
    return ESCAPE
        .matcher(text.substring(1, text.length() - 1))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Map.of("n", "\n", "r", "\r", "t", "\t")
                        .getOrDefault(escape.group(1), escape.group(1))));
  }

  /** The next line that is neither blank nor a comment. */
  private @Nullable String nextLine() throws IOException {
    StringBuilder text = new StringBuilder();
    while (last >= 0) {
      int before = last;
      last = characters.read();
      if (last >= 0 && last != '\n' && last != '\r') {
        text.append((char) last);
      } else if (last != '\n' || before != '\r') {
        line++;
        String whole = text.toString().strip();
        if (!whole.isEmpty() && !whole.startsWith("%")) {
          return decoding.text(whole, line);
        }
        text.setLength(0);
      }
      if (text.length() > Tables.LONGEST_FIELD) {
        throw source.tooMany(
            line + 1, Tables.LONGEST_FIELD, "characters in a line", "Save the table as CSV.");
      }
    }
    return null;
  }

  @Override
  public boolean startWithHeader() {
    return true;
  }

  @Override
  public boolean declareLevels(int column) {
    return nominal.get(column);
  }

  @Override
  public boolean areTyped() {
    return true;
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }
}
