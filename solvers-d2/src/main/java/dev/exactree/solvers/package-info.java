/** The built-in solvers for subproblems of depth one and two. */
@NullMarked
package dev.exactree.solvers;

import org.jspecify.annotations.NullMarked;
