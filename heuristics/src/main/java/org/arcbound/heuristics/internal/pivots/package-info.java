/** Simulated annealing on the spanning trees of one flow. */
@NullMarked
package org.arcbound.heuristics.internal.pivots;

import org.jspecify.annotations.NullMarked;
