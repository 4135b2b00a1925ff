/** Runs commands for the Python package, in one process that stays warm. */
@NullMarked
package org.arcbound.cli.serve;

import org.jspecify.annotations.NullMarked;
