/** Counts work, notices that a run has been stopped, and lets idle threads help a busy one. */
@NullMarked
package org.arcbound.core.internal.work;

import org.jspecify.annotations.NullMarked;
