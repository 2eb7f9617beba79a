/** The survival kernel on the Vector API. It is loaded by name, and is not part of the API. */
@NullMarked
package dev.exactree.survival.vector;

import org.jspecify.annotations.NullMarked;
