/**
 * Lagrangian bounds for quasi-separable problems, after Frangioni, Gendron and Gorgone. Describe a
 * {@link org.arcbound.lagrangian.QuasiSeparableProblem}, and give it to a {@link
 * org.arcbound.lagrangian.BundleMethod}.
 */
@NullMarked
package org.arcbound.lagrangian;

import org.jspecify.annotations.NullMarked;
