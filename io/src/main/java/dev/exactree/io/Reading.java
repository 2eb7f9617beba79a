package dev.exactree.io;

/** One way to read a cell as a number. They come in rival pairs. */
enum Reading {
  POINT("a decimal point", "--decimal point"),
  COMMA("a decimal comma", "--decimal comma"),
  DAY_FIRST("the day first", "--dates day-first"),
  MONTH_FIRST("the month first", "--dates month-first");

  final String words;
  final String option;

  Reading(String words, String option) {
    this.words = words;
    this.option = option;
  }

  Reading rival() {
    return switch (this) {
      case POINT -> COMMA;
      case COMMA -> POINT;
      case DAY_FIRST -> MONTH_FIRST;
      case MONTH_FIRST -> DAY_FIRST;
    };
  }

  boolean isDate() {
    return this == DAY_FIRST || this == MONTH_FIRST;
  }

  /** The value; NaN if the text is no such thing, and infinite if it is too large. */
  double read(String text) {
    return isDate()
        ? DateText.days(text, this == DAY_FIRST)
        : NumberText.value(text, this == POINT ? '.' : ',');
  }

  boolean reads(String text) {
    return !Double.isNaN(read(text));
  }
}
