package org.arcbound.certificate;

/** What a certificate has proved. Later versions may add methods. */
public interface CertifiedBound {
  /**
   * Returns a cost that no design within the limits is below; infinite if there is no such design.
   */
  double bound();

  /**
   * Returns the gap within which its search was asked to call a design optimal. That is only the
   * file's word, so a reader must judge whether it is narrow enough.
   */
  double gap();
}
