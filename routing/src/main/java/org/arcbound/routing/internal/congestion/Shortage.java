package org.arcbound.routing.internal.congestion;

/**
 * Lengths under which some capacities fall short: Σ length · capacity is less than the demands pay
 * on their shortest paths.
 *
 * @param byRow the lengths, by capacity row of the graph of trunks
 * @param byTrunk their sums
 * @param shortfall about by how much; infinite if a demand has no path
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Shortage(double[] byRow, double[] byTrunk, double shortfall) {}
