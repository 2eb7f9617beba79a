/** The built-in bounds. Each class says why it is valid and what it needs of the objective. */
@NullMarked
package dev.exactree.bounds;

import org.jspecify.annotations.NullMarked;
