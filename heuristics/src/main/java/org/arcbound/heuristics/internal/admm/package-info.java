/** Alternates between flows and capacities, with prices on their disagreement. */
@NullMarked
package org.arcbound.heuristics.internal.admm;

import org.jspecify.annotations.NullMarked;
