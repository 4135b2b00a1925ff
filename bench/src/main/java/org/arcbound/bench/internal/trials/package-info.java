/** One solver on one case, in a process of its own. */
@NullMarked
package org.arcbound.bench.internal.trials;

import org.jspecify.annotations.NullMarked;
