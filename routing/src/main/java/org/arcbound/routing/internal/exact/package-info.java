/** The exact routing of a design, by column generation. */
@NullMarked
package org.arcbound.routing.internal.exact;

import org.jspecify.annotations.NullMarked;
