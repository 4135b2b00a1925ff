/** Finds cut-set inequalities that the relaxation violates and that every design keeps. */
@NullMarked
package org.arcbound.lagrangian.internal.cuts;

import org.jspecify.annotations.NullMarked;
