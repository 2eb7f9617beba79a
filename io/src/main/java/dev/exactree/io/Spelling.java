package dev.exactree.io;

/** One distinct cell text of a column. */
final class Spelling {
  /** What it looks like. A marker is that of a missing value, in quotes. */
  enum Kind {
    NUMBER,
    DATE,
    MARKER,
    WORD
  }

  final String text;
  final int code;
  final int firstLine;
  final Kind kind;
  int rows;

  Spelling(String text, int code, int firstLine, Kind kind) {
    this.text = text;
    this.code = code;
    this.firstLine = firstLine;
    this.kind = kind;
  }
}
