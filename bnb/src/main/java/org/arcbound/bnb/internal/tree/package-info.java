/** The search tree: the whole of it, and one worker's part. */
@NullMarked
package org.arcbound.bnb.internal.tree;

import org.jspecify.annotations.NullMarked;
