/** Trees trained by gradient and Newton steps. docs/gradient.md lists the learners. */
@NullMarked
package dev.exactree.learners.gradient;

import org.jspecify.annotations.NullMarked;
