/**
 * The kernels on the Vector API, reached only through {@code Kernels.vector()}.
 *
 * <p>Vectors stay in registers only while they are locals of one compiled method. So the hot loops
 * call little, pass results out through arrays, and choose by masks where other code would branch:
 * on Java 17 a vector assigned inside an {@code if} is boxed.
 */
@NullMarked
package dev.exactree.solvers.vector;

import org.jspecify.annotations.NullMarked;
