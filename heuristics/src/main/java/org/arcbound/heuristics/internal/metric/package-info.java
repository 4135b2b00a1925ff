/**
 * Chooses capacities against metric inequalities, where flow is nearly free and a design need only
 * have room for it.
 */
@NullMarked
package org.arcbound.heuristics.internal.metric;

import org.jspecify.annotations.NullMarked;
