/** File handling that Arcbound's modules share. Not part of the API. */
@NullMarked
package org.arcbound.io.internal;

import org.jspecify.annotations.NullMarked;
