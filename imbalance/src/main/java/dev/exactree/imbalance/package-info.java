/** Objectives for two classes that are not sums over the leaves. */
@NullMarked
package dev.exactree.imbalance;

import org.jspecify.annotations.NullMarked;
