/** Runs suites of instances on several solvers, and judges the answers. Not part of the API. */
@NullMarked
package org.arcbound.bench.internal;

import org.jspecify.annotations.NullMarked;
