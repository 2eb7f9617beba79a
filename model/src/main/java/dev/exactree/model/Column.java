package dev.exactree.model;

/** A named column of a {@link Table}: numbers or categories, either with missing values. */
public sealed interface Column permits NumericColumn, CategoryColumn {
  /** The column's name. */
  String name();

  /** The number of rows. */
  int size();

  /** Whether a row has no value. */
  boolean isMissing(int row);

  /** A row's value as the user wrote it, or the empty string if it is missing. */
  String text(int row);

  /** The given rows, in the given order. */
  Column select(int[] rows);

  /** This column with each distinct value as a level. */
  CategoryColumn asCategories();
}
