/**
 * The proximal master of the QR function and its evaluation, for one subproblem in each lane. It
 * sees only the core.
 */
@NullMarked
package org.arcbound.lagrangian.internal.master;

import org.jspecify.annotations.NullMarked;
