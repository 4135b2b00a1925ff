/**
 * Checks a certificate: a proof that no design of an instance costs less than some bound. It needs
 * only the instance, and trusts nothing in the file. docs/certificates.md has the format and the
 * mathematics.
 *
 * <p>Read {@code Certificates}, {@code Problem} and {@code Region} first. {@code Proof} follows the
 * records, {@code Relaxation} turns prices into a bound, and {@code Cut} derives the inequalities.
 * All sums are of whole numbers. Wherever a number is rounded to a grid, that is in the direction
 * which weakens the bound.
 */
@NullMarked
package org.arcbound.certificate;

import org.jspecify.annotations.NullMarked;
