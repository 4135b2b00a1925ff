package org.arcbound.lagrangian.internal.kernels;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Runs kernels on made-up blocks until the JIT has compiled them. It takes every branch, since
 * compiled code is thrown away when it meets a new one.
 */
final class KernelWarmUp implements Runnable {
  /** By block, the members of each of its rows. */
  private static final int[][] SIZES = {{}, {1}, {2, 3}, {7}, {4}, {12}};

  private static final int LONGEST = 100;
  private static final int SLOTS = 14;
  private static final int ROWS = 5;

  private final Kernels kernels;
  private final int lanes;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Bank bank;
  private final Block[] blocks = new Block[SIZES.length];
  private final Listing listing;
  private final Extremes extremes;
  private final Cells prices;
  private final Cells spare;
  private final int[] places = new int[SLOTS];
  private final int[] chosen = new int[LONGEST];

  KernelWarmUp(Kernels kernels) {
    this.kernels = kernels;
    lanes = kernels.lanes;
    bank = new Bank(0, kernels, SIZES.length, 2 * SIZES.length);
    bank.nodes.reserve(SLOTS * lanes);
    bank.rows.reserve(ROWS * lanes);
    bank.most.fill(0, SIZES.length * lanes, 1);
    kernels.reserve(SLOTS, 2);
    Arrays.setAll(blocks, this::block);
    Arrays.setAll(places, slot -> slot * lanes);
    extremes = new Extremes(kernels);
    listing = new Listing(kernels);
    listing.reserve(LONGEST);
    listing.limit.fill(0, LONGEST, 1);

    spare = kernels.cells(SLOTS * lanes);
    prices = kernels.cells(LONGEST * lanes);
    for (int i = 0; i < LONGEST * lanes; i++) {
      prices.set(i, random.nextDouble() + i / lanes % 3);
    }
  }

  private Block block(int index) {
    Block block = new Block(kernels, index);
    block.inertia = 0.1;
    block.cost = 1;
    block.counted = index % 2 == 0;
    addTerms(block.awake, index % ROWS, 1);
    block.awake.floored = block.awake.size / 2;

    for (int size : SIZES[index]) {
      Members members = new Members(kernels, 2 * index + block.count, 2, 1);
      members.size = size;
      members.room = size;
      members.ends = random.ints(2L * size, 0, SLOTS).map(slot -> slot * lanes).toArray();
      members.idle = new byte[size];
      members.constants.reserve(size * Members.CONSTANTS);
      members.constants.fill(0, size * Members.CONSTANTS, 0.5);
      members.shares[0].reserve(size * lanes);
      members.damping = 1;
      members.eitherWay = size == 3 || size == 4;
      // This block never settles.
      members.reach = index == 3 ? 1e30 : 1;

      addTerms(members.onLoad, size % 4, 1);
      addTerms(members.onShares, size / 2, size);
      block.fill(members);
    }
    return block;
  }

  private void addTerms(RowTerms terms, int count, int members) {
    for (int t = 0; t < count; t++) {
      terms.add(random.nextInt(ROWS) * lanes, random.nextInt(members) * lanes, 0.1, 0.1);
    }
  }

  /** Returns an exercise for strides. */
  static Runnable of(Strides strides) {
    PlainKernels plain = new PlainKernels();
    Members members = new Members(plain, 0, 1, 1);
    Listing listing = new Listing(plain);
    members.room = LONGEST;
    members.constants.reserve(Members.CONSTANTS * LONGEST);
    listing.reserve(LONGEST);
    double[] prices = new SplittableRandom(1).doubles(LONGEST + 1).toArray();
    double[] spare = new double[LONGEST];
    return () -> {
      for (int size = PlainKernels.LONG_ROW; size < LONGEST; size += 3) {
        members.size = size;
        listing.size = 0;
        strides.sum(members, spare, 1, spare);
        members.eitherWay = size % 2 == 0;
        strides.apply(members, spare, spare, 1, spare);
        strides.screen(prices, 0, 1, size, 0.6, 0, listing);
      }
    };
  }

  @Override
  public void run() {
    prices.copy(0, bank.nodes.trial, 0, SLOTS * lanes);
    bank.rows.trial.fill(0, ROWS * lanes, 0);
    for (int turn = 0; turn < blocks.length; turn++) {
      for (int i = 0; i < 2; i++) {
        kernels.step(bank, blocks[turn], 1);
      }
      kernels.first.fill(0, lanes, 1);
      kernels.moveCentre(bank.nodes, 0, turn * lanes);
      kernels.moveCentre(bank.rows, 0, turn % ROWS * lanes);
      kernels.priceShortfalls(bank.nodes, listing.limit, turn, 1);
      kernels.scatter(prices, turn, spare, places);
      kernels.spread(prices, 0, turn, 1, spare);
      kernels.weigh(blocks[turn].awake, prices);
      kernels.restart(bank.nodes, turn, prices, places, spare);
      kernels.clear(spare, turn, prices);
      kernels.copyWhere(spare, turn * lanes, prices, 0, kernels.first);
      for (Members members = blocks[turn].filled; members != null; members = members.next) {
        kernels.countFlows(bank, members, 1);
        kernels.countEnds(bank, members);
        kernels.age(bank, members);
      }
      evaluate(turn);
    }
  }

  private void evaluate(int turn) {
    listing.size = 0;
    kernels.first.fill(0, lanes, 0);
    kernels.bracket(prices, turn == 0 ? LONGEST : turn, prices, extremes);
    kernels.screen(
        extremes,
        0,
        turn + 1,
        turn == 3 ? LONGEST - SLOTS : 2 * turn,
        turn % 2 == 1,
        turn == 3 ? 2.9 : 0,
        0,
        listing);
    kernels.gain(prices, 0, turn + 1, turn % 2 == 1, listing, 0);
    kernels.reward(listing, 0, prices, 0);
    kernels.first.fill(0, lanes, turn == 2 ? SLOTS : 0.5);
    kernels.third.fill(0, lanes, 0);
    kernels.pack(listing, 0, listing.size);
    kernels.first.fill(0, lanes, turn % 2 == 0 ? 0 : 1.9);
    kernels.select(listing, 0, listing.size, chosen);
  }
}
