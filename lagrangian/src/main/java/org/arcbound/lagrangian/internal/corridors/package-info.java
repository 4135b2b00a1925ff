/**
 * The contraction: the few arcs that can matter to each commodity, and shortest paths over them.
 */
@NullMarked
package org.arcbound.lagrangian.internal.corridors;

import org.jspecify.annotations.NullMarked;
