package org.arcbound.certificate;

/** What a certificate has proved. Later versions may add methods. */
public interface CertifiedBound {
  /**
   * Returns a cost that no design within the limits is below; infinite if there is no such design.
   */
  double bound();

  /**
   * Returns the gap within which its search was asked to call a design optimal. That is the file's
   * word, and needs no proof.
   */
  double gap();
}
