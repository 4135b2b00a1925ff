package org.arcbound.lagrangian.internal.function;

/** A point of the dual: λ by balance row, and ν ≥ 0 for each of some rows. */
@SuppressWarnings("ArrayRecordComponent") // A view of a master's arrays, and never compared.
public record Prices(double[] nodes, Rows rows, double[] rowPrices) {}
