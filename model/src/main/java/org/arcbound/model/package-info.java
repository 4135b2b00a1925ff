/**
 * The problem and its answers: immutable data and the checker, with no algorithm and no file
 * format. Nodes, arcs and commodities are numbered from 0 here, and from 1 in files and messages.
 */
@NullMarked
package org.arcbound.model;

import org.jspecify.annotations.NullMarked;
