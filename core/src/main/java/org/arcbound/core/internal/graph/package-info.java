/** Directed graphs, with their shortest paths and their flows. */
@NullMarked
package org.arcbound.core.internal.graph;

import org.jspecify.annotations.NullMarked;
