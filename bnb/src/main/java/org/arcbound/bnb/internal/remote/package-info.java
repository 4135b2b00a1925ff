/** Tasks that run on other machines. */
@NullMarked
package org.arcbound.bnb.internal.remote;

import org.jspecify.annotations.NullMarked;
