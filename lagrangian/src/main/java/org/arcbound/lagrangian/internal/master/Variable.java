package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Block;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.RowTerms;

/** A variable of the design space as a block of the master. */
final class Variable extends Block {
  final int index;
  final RowBundle[] rows;

  /** All the linear rows that it is in, and those of them that an evaluation keeps exactly. */
  final RowTerms terms;

  final RowTerms exact;

  /** Whether the last evaluation found any lane that uses it or might. */
  boolean wanted;

  Variable(Kernels kernels, int index, RowBundle[] rows) {
    super(kernels, index);
    this.index = index;
    this.rows = rows;
    terms = new RowTerms(kernels);
    exact = new RowTerms(kernels);
  }
}
