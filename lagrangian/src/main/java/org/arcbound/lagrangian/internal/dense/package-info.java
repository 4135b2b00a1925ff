/**
 * The bundles of the dense layout: they put a network on the master, and say when to sweep and when
 * to evaluate.
 */
@NullMarked
package org.arcbound.lagrangian.internal.dense;

import org.jspecify.annotations.NullMarked;
