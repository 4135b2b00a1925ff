package org.arcbound.bnb.internal.tasks;

/** What a worker is doing when it reports. */
public enum Activity {
  /** It looks for the first design, or repairs the start. */
  STARTING,
  /** It is on the root or in a heuristic, and can use no subproblem. */
  OCCUPIED,
  /** It works on subproblems, or would if it had any. */
  EXPLORING,
  /** It is lent to the root, and wants its next task when that needs it no more. */
  HELPING,
  /** It leaves its core to the JIT, and wants its next task when that time is over. */
  RESTING,
  /** It has nothing to do, and wants its next task when there is something. */
  WAITING
}
