/** What the workers share, and the order in which their tasks' results are taken in. */
@NullMarked
package org.arcbound.bnb.internal.tasks;

import org.jspecify.annotations.NullMarked;
