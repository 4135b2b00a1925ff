/**
 * Where the core's findings become answers on the user's instance: checked designs, savings, and
 * reasons why there is none.
 */
@NullMarked
package org.arcbound.bnb.internal.answers;

import org.jspecify.annotations.NullMarked;
