package dev.exactree.solvers.internal;

/** The ways to solve a shallow subproblem in one call. */
enum Method {
  LANES,
  BITS,
  TRIPLES
}
