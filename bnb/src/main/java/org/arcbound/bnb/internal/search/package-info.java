/** One search: what it is to do, the thread that watches it, and its result. */
@NullMarked
package org.arcbound.bnb.internal.search;

import org.jspecify.annotations.NullMarked;
