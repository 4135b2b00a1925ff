package org.arcbound.certificate;

import java.io.IOException;
import java.util.Arrays;

/**
 * The statement that some links have at least so many units together. Several links must be
 * alternatives, and the count is then 1. Each design makes it true or false, so a split loses none.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Split(int[] links, int count) {
  static Split read(Problem problem, Input in) throws IOException {
    int[] links = in.set(problem.links.size()).stream().toArray();
    int count = in.below(Integer.MAX_VALUE);
    boolean alternatives =
        links.length > 1
            && count == 1
            && Arrays.stream(links)
                .map(a -> problem.links.get(a).group())
                .allMatch(group -> group >= 0 && group == problem.links.get(links[0]).group());
    if (count == 0 || !(links.length == 1 || alternatives)) {
      throw Input.damaged("it branches on arcs that are no alternatives");
    }
    return new Split(links, count);
  }
}
