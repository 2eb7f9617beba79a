/**
 * What the learner modules share. It is not for use outside Exactree, and may change in any
 * release.
 */
@NullMarked
package dev.exactree.learners.internal;

import org.jspecify.annotations.NullMarked;
