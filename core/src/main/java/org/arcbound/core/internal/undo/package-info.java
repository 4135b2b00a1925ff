/** The ways back from a reduced problem, as plain data. */
@NullMarked
package org.arcbound.core.internal.undo;

import org.jspecify.annotations.NullMarked;
