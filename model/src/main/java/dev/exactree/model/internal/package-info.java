/** What the learners share. It is no part of the public API, and may change in any release. */
@NullMarked
package dev.exactree.model.internal;

import org.jspecify.annotations.NullMarked;
