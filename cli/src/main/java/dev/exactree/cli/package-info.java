/** The {@code exactree} command. Its interface is its options and output, not these classes. */
@NullMarked
package dev.exactree.cli;

import org.jspecify.annotations.NullMarked;
