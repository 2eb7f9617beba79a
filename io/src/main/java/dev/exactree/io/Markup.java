package dev.exactree.io;

import dev.exactree.io.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the pictures and the report share: users' text made safe, and the colours. */
final class Markup {
  /** Okabe and Ito's, which stay apart under colour blindness. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999");

  /** The number of colours before they repeat. */
  static final int PALETTE = COLOURS.size();

  private Markup() {}

  static String colour(int index) {
    return COLOURS.get(index % PALETTE);
  }

  /**
   * The text on one line, for XML or HTML. Those cannot hold half a surrogate pair, or the last two
   * characters of the first plane.
   */
  static String escape(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
  }

  /** Formats with a decimal point, whatever the locale. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** An SVG picture with monospaced text. */
  static String picture(double width, double height, String title, CharSequence body) {
    return format(
"""
<svg xmlns="http://www.w3.org/2000/svg" width="%1$.0f" height="%2$.0f" viewBox="0 0 %1$.0f %2$.0f" role="img" \
font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="12">
<title>%3$s</title>
<rect width="100%%" height="100%%" fill="white"/>
%4$s</svg>
""",
        width, height, escape(title), body);
  }

  /** The width in monospaced letters, of which East Asian ones and emoji take two. */
  static int width(String text) {
    return text.codePoints().map(point -> point >= 0x1100 ? 2 : 1).sum();
  }

  /** Lines of at most this width, broken after a space or an underscore where there is one. */
  static List<String> wrap(String text, int most) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String word : text.split("(?<=[ _])", -1)) {
      if (!line.isEmpty() && width(line + word.stripTrailing()) > most) {
        lines.add(line.toString().stripTrailing());
        line.setLength(0);
      }
      for (int point : word.codePoints().toArray()) {
        if (point != ' ' && width(line + Character.toString(point)) > most) {
          lines.add(line.toString());
          line.setLength(0);
        }
        line.appendCodePoint(point);
      }
    }
    lines.add(line.toString());
    return lines;
  }
}
