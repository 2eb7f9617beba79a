/** Tables from CSV files, models to and from JSON files, and results as text. */
@NullMarked
package dev.exactree.io;

import org.jspecify.annotations.NullMarked;
