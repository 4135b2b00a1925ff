/** What a search asks of a bundle method, whatever its layout. */
@NullMarked
package org.arcbound.lagrangian.internal.bundle;

import org.jspecify.annotations.NullMarked;
