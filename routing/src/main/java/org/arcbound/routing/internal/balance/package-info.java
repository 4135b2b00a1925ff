/**
 * Spreads demand over routes until all that it uses are equally short under prices on the loads.
 */
@NullMarked
package org.arcbound.routing.internal.balance;

import org.jspecify.annotations.NullMarked;
