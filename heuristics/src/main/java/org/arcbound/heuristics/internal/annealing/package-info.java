/**
 * What the local searches share: the cooling, the price of the limits, and the design that some
 * loads need.
 */
@NullMarked
package org.arcbound.heuristics.internal.annealing;

import org.jspecify.annotations.NullMarked;
