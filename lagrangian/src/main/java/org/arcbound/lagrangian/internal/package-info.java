/**
 * The network's relaxation and the structured bundle method that solves it. Not part of the API.
 */
@NullMarked
package org.arcbound.lagrangian.internal;

import org.jspecify.annotations.NullMarked;
