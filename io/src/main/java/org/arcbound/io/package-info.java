/** Reads instances, and reads and writes solutions. */
@NullMarked
package org.arcbound.io;

import org.jspecify.annotations.NullMarked;
