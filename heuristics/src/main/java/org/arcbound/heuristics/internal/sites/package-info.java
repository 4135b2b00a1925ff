/** Takes parallel variables together, so that a method can choose among their capacities. */
@NullMarked
package org.arcbound.heuristics.internal.sites;

import org.jspecify.annotations.NullMarked;
