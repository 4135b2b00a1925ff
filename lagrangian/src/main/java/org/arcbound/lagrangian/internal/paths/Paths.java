package org.arcbound.lagrangian.internal.paths;

/**
 * The bundle on corridors. Each affected commodity has some <i>tolls</i>, which are prices of its
 * own on priced ways, and some paths, which name the tolls that they pass as their <i>stops</i>. No
 * array changes once it is here, so warm starts share them.
 *
 * @param firstToll by affected commodity, and then the number of tolls; and so for paths and stops
 * @param way by toll
 * @param cost by path, for a unit and without the tolls
 * @param idle by path, the evaluations that it has been of no use for
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Paths(
    int[] firstToll,
    int[] way,
    double[] price,
    int[] firstPath,
    double[] cost,
    double[] amount,
    int[] idle,
    int[] firstStop,
    int[] stop) {
  static Paths none(int commodities) {
    int[] zeros = new int[commodities + 1];
    return new Paths(
        zeros,
        new int[0],
        new double[0],
        zeros,
        new double[0],
        new double[0],
        new int[0],
        new int[1],
        new int[0]);
  }

  Paths with(double[] prices, double[] amounts) {
    return new Paths(firstToll, way, prices, firstPath, cost, amounts, idle, firstStop, stop);
  }

  long bytes() {
    return 8L * firstToll.length + 12L * way.length + 24L * cost.length + 4L * stop.length;
  }
}
