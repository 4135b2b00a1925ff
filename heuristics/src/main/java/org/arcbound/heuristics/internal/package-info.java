/** The methods that find designs. Not part of the API. */
@NullMarked
package org.arcbound.heuristics.internal;

import org.jspecify.annotations.NullMarked;
