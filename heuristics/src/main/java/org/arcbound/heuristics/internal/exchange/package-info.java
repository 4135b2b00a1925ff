/** Local search on the set of open arcs, with all demand rerouted for each move. */
@NullMarked
package org.arcbound.heuristics.internal.exchange;

import org.jspecify.annotations.NullMarked;
