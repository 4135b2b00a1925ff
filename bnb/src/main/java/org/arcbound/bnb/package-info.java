/** The solver's Java API: {@link org.arcbound.bnb.Solver} and its options. */
@NullMarked
package org.arcbound.bnb;

import org.jspecify.annotations.NullMarked;
