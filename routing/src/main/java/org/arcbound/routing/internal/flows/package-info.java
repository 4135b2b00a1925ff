/** Routes, the flows on them, and the design that those flows need. */
@NullMarked
package org.arcbound.routing.internal.flows;

import org.jspecify.annotations.NullMarked;
