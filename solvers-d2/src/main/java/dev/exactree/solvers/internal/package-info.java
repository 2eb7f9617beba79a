/** The depth-two solvers and their scalar kernels. They are not part of the public API. */
@NullMarked
package dev.exactree.solvers.internal;

import org.jspecify.annotations.NullMarked;
