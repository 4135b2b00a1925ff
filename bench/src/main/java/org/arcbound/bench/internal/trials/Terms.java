package org.arcbound.bench.internal.trials;

/**
 * The conditions that all solvers in a benchmark get.
 *
 * @param root whether only the relaxation is solved
 * @param gap the relative gap, or for the relaxation the tolerance
 */
public record Terms(boolean root, double timeLimit, int threads, double gap) {}
