package dev.exactree.io.internal;

import dev.exactree.model.Numbers;
import java.util.Set;

/** How the text of a CSV cell stands for a value. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of(
          "", "NA", "N/A", "N/a", "n/a", "#N/A", "<NA>", "NaN", "NAN", "nan", "?", "null", "Null",
          "NULL", "\\N");

  private Cells() {}

  /** Whether this text means that there is no value. */
  public static boolean meansMissing(String text) {
    return MISSING.contains(text);
  }

  /** The text without padding, which may be of no-break spaces. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return (c <= ' ' || c >= 0xa0)
        && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff);
  }

  /**
   * The cell that reads back as exactly this text. One that a spreadsheet would run as a formula
   * starts with an apostrophe.
   */
  public static String of(String text) {
    String guarded = isFormula(text) ? "'" + text : text;
    boolean plain =
        !meansMissing(guarded)
            && guarded.equals(trim(guarded))
            && guarded.chars().noneMatch(c -> ",;|\"\t\r\n".indexOf(c) >= 0);
    return plain ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
  }

  /** The text without the apostrophe that {@link #of} adds. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell;
  }

  /**
   * A number or a lone sign is harmless. Apostrophes before a formula count, so that they read
   * back.
   */
  private static boolean isFormula(String text) {
    int start = 0;
    while (start < text.length() && (text.charAt(start) == '\'' || isPadding(text.charAt(start)))) {
      start++;
    }
    return start < text.length() - 1
        && "=+-@".indexOf(text.charAt(start)) >= 0
        && !Numbers.isDecimal(text.substring(start));
  }
}
