/** The built-in search strategies. */
@NullMarked
package dev.exactree.strategies;

import org.jspecify.annotations.NullMarked;
