/** One thread's part in a search. */
@NullMarked
package org.arcbound.bnb.internal.workers;

import org.jspecify.annotations.NullMarked;
