package org.arcbound.model;

import java.util.Locale;

/** Whether a design may choose an arc, a source or a hub. */
public enum ArcStatus {
  /** It may be opened, at its fixed cost. */
  CANDIDATE,

  /** It is open in every design, costs nothing to open, and counts towards no limit. */
  EXISTING,

  /** No design may open it. */
  FORBIDDEN;

  /** Returns the status as files spell it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
