/**
 * Restates the user's instance as a core problem, by a chain of reductions, and maps designs both
 * ways.
 */
@NullMarked
package org.arcbound.lagrangian.internal.reductions;

import org.jspecify.annotations.NullMarked;
