/** The AND/OR search core. It is not part of the public API. */
@NullMarked
package dev.exactree.engine.internal;

import org.jspecify.annotations.NullMarked;
