/** Restates the user's instance by a chain of reductions, and maps designs both ways. */
@NullMarked
package org.arcbound.core.internal.presolve;

import org.jspecify.annotations.NullMarked;
