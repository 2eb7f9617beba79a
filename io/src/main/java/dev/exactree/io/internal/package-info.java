/** Text conventions shared with the command line. Not part of the public API. */
@NullMarked
package dev.exactree.io.internal;

import org.jspecify.annotations.NullMarked;
