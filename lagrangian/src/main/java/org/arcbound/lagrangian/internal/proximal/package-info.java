/** The proximal bundle method on vertices, for any quasi-separable problem. */
@NullMarked
package org.arcbound.lagrangian.internal.proximal;

import org.jspecify.annotations.NullMarked;
