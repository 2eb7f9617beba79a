/** A store of solved subproblems that keeps to a budget of bytes. */
@NullMarked
package dev.exactree.cache;

import org.jspecify.annotations.NullMarked;
