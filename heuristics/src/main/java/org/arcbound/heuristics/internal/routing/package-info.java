/** The exact routing of a design, by column generation. Not part of the API. */
@NullMarked
package org.arcbound.heuristics.internal.routing;

import org.jspecify.annotations.NullMarked;
