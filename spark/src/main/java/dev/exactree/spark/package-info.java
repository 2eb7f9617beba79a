/** Spark ML estimators, and one exact search across a cluster. */
@NullMarked
package dev.exactree.spark;

import org.jspecify.annotations.NullMarked;
