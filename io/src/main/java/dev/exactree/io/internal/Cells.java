package dev.exactree.io.internal;

import java.util.Set;

/** How the text of a CSV cell stands for a value. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "?", "null", "NULL");

  private Cells() {}

  /** Whether this text means that there is no value. */
  public static boolean meansMissing(String text) {
    return MISSING.contains(text);
  }

  /** The cell that reads back as exactly this text. */
  public static String of(String text) {
    boolean plain =
        !meansMissing(text)
            && text.equals(text.strip())
            && text.chars().noneMatch(c -> ",;|\"\t\r\n".indexOf(c) >= 0);
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
