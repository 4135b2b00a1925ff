/**
 * An instance as the presolve states it: links and demands, with no names. This is the last form in
 * which a feature of the user's model can be told from another.
 */
@NullMarked
package org.arcbound.core.internal.statement;

import org.jspecify.annotations.NullMarked;
