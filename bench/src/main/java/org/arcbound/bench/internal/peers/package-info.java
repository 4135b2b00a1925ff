/** The MIP and LP solvers that OR-Tools ships, each reading a model file. Not part of the API. */
@NullMarked
package org.arcbound.bench.internal.peers;

import org.jspecify.annotations.NullMarked;
