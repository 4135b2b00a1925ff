package org.arcbound.bnb.internal.answers;

import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Solution;

/** A checked design, its cost, and the method that found it. */
public record CheckedDesign(Solution solution, double cost, Method method) {}
