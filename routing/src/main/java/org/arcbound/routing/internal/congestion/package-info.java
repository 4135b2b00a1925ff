/**
 * Decides quickly, and with no LP, whether capacities carry the demands. If they do not, it finds a
 * metric inequality that they violate.
 */
@NullMarked
package org.arcbound.routing.internal.congestion;

import org.jspecify.annotations.NullMarked;
