/** The built-in solvers, which take a shallow subproblem in one call. */
@NullMarked
package dev.exactree.solvers;

import org.jspecify.annotations.NullMarked;
