package dev.exactree.engine;

/**
 * What is known of a subproblem. It is solved when the bound meets the value.
 *
 * @param bound no tree's value is lower
 * @param value the value of the plan
 * @param plan the best tree known
 */
public record Answer(double bound, double value, Plan plan) {}
