/** When the heuristics run, from where, and for how long. */
@NullMarked
package org.arcbound.heuristics.internal.schedule;

import org.jspecify.annotations.NullMarked;
