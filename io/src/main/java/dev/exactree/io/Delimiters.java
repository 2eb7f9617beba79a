package dev.exactree.io;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the character between a CSV file's fields. */
final class Delimiters {
  /** The comma loses a tie, as it is also at home in numbers and names. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

  private static final int LINES_SAMPLED = 30;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  private Delimiters() {}

  /** The candidate that cuts most of the first lines into equally many fields. */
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
    long mostAgreeing = 0;
    for (char candidate : CANDIDATES) {
      List<Long> counts =
          lines.stream().map(line -> line.chars().filter(c -> c == candidate).count()).toList();
      for (long count : Set.copyOf(counts)) {
        long agreeing = Collections.frequency(counts, count);
        // In a file of one column, a few values may hold a candidate.
        boolean plausible =
            count == counts.get(0) || (agreeing > 1 && count == counts.get(counts.size() - 1));
        if (count > 0 && plausible && agreeing > mostAgreeing) {
          best = candidate;
          mostAgreeing = agreeing;
        }
      }
    }
    return best;
  }
}
