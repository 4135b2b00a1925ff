/**
 * The problem that the engine solves. Every feature of a user's instance is only data in it:
 *
 * <pre>
 * min  Σ f_j y_j + Σ c_ak x_ak     y whole, within its bounds
 *      flow conservation for each commodity k, which belongs to one layer
 *      Σ x_ak ≤ u_r y_j over the arcs and the layer of each capacity row r, which variable j owns
 *      x_ak ≤ l_ak min(1, y_j)
 *      linear rows on y and on the flows
 * </pre>
 */
@NullMarked
package org.arcbound.core.internal.problem;

import org.jspecify.annotations.NullMarked;
