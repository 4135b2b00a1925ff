package org.arcbound.certificate;

/** Counts the memory that a certificate makes the checker hold. */
final class Allowance {
  private final long most;
  private long used;

  Allowance(long most) {
    this.most = most;
  }

  /** Is called before the memory is taken. */
  void take(long bytes) throws CertificateException {
    used += bytes;
    if (used > most) {
      throw new CertificateException(
          "it is too large to check in " + (most >> 20) + " MB; run Java with a larger -Xmx");
    }
  }

  void giveBack(long bytes) {
    used -= bytes;
  }
}
