/** Benchmarks. They are not part of the public API. */
@NullMarked
package dev.exactree.jmh;

import org.jspecify.annotations.NullMarked;
