/** The searches for each point of a frontier. */
@NullMarked
package org.arcbound.bnb.internal.frontier;

import org.jspecify.annotations.NullMarked;
