/** The network's layout for the hot loops, with its fixings, its rows and its shortest paths. */
@NullMarked
package org.arcbound.core.internal.network;

import org.jspecify.annotations.NullMarked;
