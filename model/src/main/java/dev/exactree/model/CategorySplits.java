package dev.exactree.model;

/** Which splits a category column offers. A missing value counts as one more level. */
public enum CategorySplits {
  /** Every subset of up to five levels; one level against the rest for columns with more. */
  SUBSETS,
  /** One level against the rest. */
  ONE_VS_REST
}
