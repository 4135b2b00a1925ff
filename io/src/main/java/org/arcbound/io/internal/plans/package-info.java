/** Reads a user's plan, and finds what it lists in an instance whose rows may have changed. */
@NullMarked
package org.arcbound.io.internal.plans;

import org.jspecify.annotations.NullMarked;
