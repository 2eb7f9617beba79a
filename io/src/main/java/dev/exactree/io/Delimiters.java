package dev.exactree.io;

import java.util.List;
import java.util.regex.Pattern;

/** Finds the character between a CSV file's fields. */
final class Delimiters {
  private static final List<Character> CANDIDATES = List.of(',', ';', '\t', '|');
  private static final int LINES_SAMPLED = 20;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  private Delimiters() {}

  /**
   * The candidate that cuts most of the first lines into as many fields as the header; of several,
   * the one that makes most fields. Failing that, one that is in every line below a title, so that
   * the title is reported and the file is not taken for a single column.
   */
  static char detect(String start) {
    List<String> lines =
        QUOTED
            .matcher(start)
            .replaceAll("q")
            .lines()
            .filter(line -> !line.isBlank())
            .limit(LINES_SAMPLED)
            .toList();
    char best = ',';
    long bestScore = 0;
    for (char candidate : CANDIDATES) {
      long score = lines.isEmpty() ? 0 : score(candidate, lines);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private static long score(char candidate, List<String> lines) {
    long inHeader = count(candidate, lines.get(0));
    if (inHeader == 0) {
      long holding = lines.stream().filter(line -> count(candidate, line) > 0).count();
      return holding > 1 && holding == lines.size() - 1 ? 1 : 0;
    }
    long agreeing = lines.stream().filter(line -> count(candidate, line) == inHeader).count();
    return (agreeing << Integer.SIZE) + inHeader;
  }

  private static long count(char candidate, String line) {
    return line.chars().filter(c -> c == candidate).count();
  }
}
