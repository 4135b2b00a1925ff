package org.arcbound.certificate;

import java.io.IOException;

/** Says that a file is no certificate for an instance, is damaged, or is too large to check. */
public final class CertificateException extends IOException {
  private static final long serialVersionUID = 1L;

  CertificateException(String message) {
    super(message);
  }
}
