package org.arcbound.bnb;

/** What a solve puts first. Both modes give checked designs and valid bounds, and can prove. */
public enum Mode {
  /** The proof of optimality. */
  EXACT,

  /** Good designs early. Unless a time limit is set, the solve stops after 10 seconds. */
  ANYTIME
}
