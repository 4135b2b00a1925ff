package org.arcbound.certificate;

import java.io.IOException;

/** A way to price the rows that tie the links' flows to each other. */
interface Prices {
  /**
   * Reads a record's prices. Tells a relaxation what the demands pay at them, and what each link
   * that may be open earns.
   */
  void read(Input in, Relaxation relaxation) throws IOException;
}
