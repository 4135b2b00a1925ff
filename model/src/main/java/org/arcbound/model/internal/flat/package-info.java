/**
 * An instance restated for solvers: its sources and hubs as arcs, and its projects, prerequisites
 * and rules by the numbers of those arcs.
 */
@NullMarked
package org.arcbound.model.internal.flat;

import org.jspecify.annotations.NullMarked;
