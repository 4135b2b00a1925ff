/**
 * The innermost loops of the master and of its evaluation, in a plain and a vector form, and the
 * arrays that they work on. Each array is by item and then by lane, and each lane holds one
 * subproblem.
 */
@NullMarked
package org.arcbound.lagrangian.internal.kernels;

import org.jspecify.annotations.NullMarked;
