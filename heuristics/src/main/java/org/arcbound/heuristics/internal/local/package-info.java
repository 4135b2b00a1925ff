/** Local search on paths: moves that need no LP, and the methods built from them. */
@NullMarked
package org.arcbound.heuristics.internal.local;

import org.jspecify.annotations.NullMarked;
