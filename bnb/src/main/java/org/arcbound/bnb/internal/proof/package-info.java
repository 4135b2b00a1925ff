/**
 * Writes a search's proof as a certificate. The format is in docs/certificates.md, and its checker
 * shares no code with this.
 */
@NullMarked
package org.arcbound.bnb.internal.proof;

import org.jspecify.annotations.NullMarked;
