/** The branch-and-bound search. Not part of the API. */
@NullMarked
package org.arcbound.bnb.internal;

import org.jspecify.annotations.NullMarked;
