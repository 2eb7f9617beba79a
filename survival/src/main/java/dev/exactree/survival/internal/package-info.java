/** The losses, solvers and reference forest for survival. Not part of the API. */
@NullMarked
package dev.exactree.survival.internal;

import org.jspecify.annotations.NullMarked;
