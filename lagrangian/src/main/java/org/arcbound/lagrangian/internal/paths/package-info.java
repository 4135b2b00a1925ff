/**
 * The bundle method on corridors: a few paths for each commodity, and multipliers along those
 * alone.
 */
@NullMarked
package org.arcbound.lagrangian.internal.paths;

import org.jspecify.annotations.NullMarked;
