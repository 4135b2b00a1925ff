/**
 * Decides quickly, and with no LP, whether capacities carry the demands in each scenario and
 * failure. If they do not, it finds a metric inequality that they violate.
 */
@NullMarked
package org.arcbound.lagrangian.internal.metrics;

import org.jspecify.annotations.NullMarked;
