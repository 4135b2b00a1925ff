package org.arcbound.bnb.internal.tasks;

/**
 * A search's counted work, in elementary steps. It is the same in every run.
 *
 * @param total of all its threads
 * @param chain the longest chain of steps that each had to wait for the one before. With a core for
 *     each thread, the run would take as long as one core takes for that many.
 * @param rootChain the same up to the moment when the root was bounded
 */
public record Work(long total, long chain, long rootChain) {

  /** Returns this and a later pass's together. */
  public Work then(Work later) {
    return new Work(
        total + later.total, chain + later.chain, total == 0 ? later.rootChain : rootChain);
  }
}
