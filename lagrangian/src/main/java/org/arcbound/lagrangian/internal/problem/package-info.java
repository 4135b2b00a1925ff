/**
 * The core problem: what the relaxation, the heuristics and the search see in place of the user's
 * instance.
 */
@NullMarked
package org.arcbound.lagrangian.internal.problem;

import org.jspecify.annotations.NullMarked;
