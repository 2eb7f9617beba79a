/** What the Python package calls besides the library. It may change in any release. */
@NullMarked
package dev.exactree.cli.internal;

import org.jspecify.annotations.NullMarked;
