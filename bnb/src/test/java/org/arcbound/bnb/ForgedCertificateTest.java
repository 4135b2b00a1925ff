package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.arcbound.bnb.CertificateFields.Field;
import org.arcbound.bnb.CertificateFields.Role;
import org.arcbound.certificate.CertificateException;
import org.arcbound.certificate.Certificates;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Arc;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.BranchingCase;
import org.arcbound.model.testing.CityCase;
import org.arcbound.model.testing.PlantCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes true certificates. Whatever the checker then accepts must still be true. */
class ForgedCertificateTest {
  private static final long MEMORY = 16 << 20;
  private static final int CHANGES = 100;

  /** What a refused certificate counts as. */
  private static final double REFUSED = -1;

  @TempDir Path directory;

  private byte[] certificate(Instance instance, Limits limits, Options options) throws IOException {
    Path file = directory.resolve("proof");
    new Solver(instance, limits, options.withGap(0).withThreads(1).withCertificate(file)).solve();
    return Files.readAllBytes(file);
  }

  private static double bound(Instance instance, Limits limits, byte[] file) throws IOException {
    try {
      return Certificates.check(instance, limits, new ByteArrayInputStream(file), MEMORY).bound();
    } catch (CertificateException e) {
      return REFUSED;
    }
  }

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 60));
  }

  /** Returns a seed's first case that has a design. */
  private static RandomCase problem(long seed) {
    return LongStream.iterate(seed / 5, next -> next + 1000)
        .mapToObj(
            own ->
                switch ((int) (seed % 5)) {
                  case 0, 1 -> BranchingCase.of(2 * own + seed % 5);
                  case 2 -> Certified.withUnits(own);
                  case 3 -> PlantCase.of(own);
                  default -> CityCase.of(own);
                })
        .filter(one -> Double.isFinite(optimum(one.instance(), one.limits())))
        .findFirst()
        .orElseThrow();
  }

  /** The comparisons with SCIP hold this solver to the truth, and it is quicker. */
  private static double optimum(Instance instance, Limits limits) {
    return new Solver(instance, limits, Options.defaults().withGap(0).withThreads(1))
        .solve()
        .objective()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noChangeCertifiesMoreThanTheOptimum(long seed) throws IOException {
    RandomCase problem = problem(seed);
    double optimum = optimum(problem.instance(), problem.limits());
    // With few parts, one false bound is likelier to be the least.
    byte[] file =
        certificate(
            problem.instance(),
            problem.limits(),
            seed % 2 == 0 ? Options.defaults() : Options.defaults().withNodeLimit(1));
    SplittableRandom random = new SplittableRandom(seed);
    int accepted = 0;
    for (int i = 0; i < CHANGES; i++) {
      CertificateFields fields = new CertificateFields(file, problem.instance());
      change(fields, random);
      double bound = bound(problem.instance(), problem.limits(), fields.packed());
      assertThat(bound).as("change %s", i).isLessThanOrEqualTo(optimum * (1 + 1e-9));
      accepted += bound == REFUSED ? 0 : 1;
    }
    assertThat(accepted).as("the changes that came as far as a bound").isPositive();
  }

  /** Drops a record, or changes one number, or all those of a role. */
  private static void change(CertificateFields fields, SplittableRandom random) {
    List<Field> alike = fields.all(Role.values()[random.nextInt(Role.values().length)]);
    if (alike.isEmpty() || random.nextInt(8) == 0) {
      fields.records.remove(random.nextInt(1, fields.records.size()));
      return;
    }
    double factor = new double[] {0, 0.5, 0.9, 0.999, 1.001, 1.1, 2, 100}[random.nextInt(8)];
    boolean amounts = alike.get(0).role == Role.PRICE || !alike.get(0).whole;
    for (Field field :
        amounts && random.nextBoolean()
            ? alike
            : List.of(alike.get(random.nextInt(alike.size())))) {
      if (field.role == Role.PRICE || !field.whole) {
        field.scale(factor);
      } else {
        field.bits =
            field.role == Role.FLAG ? 1 - field.bits : Math.abs(field.bits + random.nextInt(-3, 4));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onAnEasierInstanceItCertifiesNoMoreThanThatOnesOptimum(long seed) throws IOException {
    RandomCase problem = problem(seed);
    byte[] file = certificate(problem.instance(), problem.limits(), Options.defaults());
    SplittableRandom random = new SplittableRandom(seed);
    double[] factors = {
      random.nextDouble(0.3, 1), random.nextDouble(0.3, 1), random.nextDouble(1, 3)
    };
    int kind = (int) (seed / 5 % 4);
    Instance easier =
        Instance.of(
            problem.instance().nodeCount(),
            problem
                .instance()
                .arcs()
                .collect(
                    arc ->
                        arc.hasCommodityTerms() || random.nextBoolean()
                            ? arc
                            : Arc.of(
                                    arc.tail(),
                                    arc.head(),
                                    arc.fixedCost() * (kind == 0 ? factors[0] : 1),
                                    arc.unitCost(0) * (kind == 1 ? factors[1] : 1),
                                    arc.capacity() * (kind == 2 ? factors[2] : 1))
                                .withStatus(arc.status())
                                .withTwoWay(arc.twoWay())
                                .withOneOf(kind == 3 ? "" : arc.oneOf())
                                .withMaxUnits(arc.maxUnits())),
            problem.instance().commodities());
    Limits wider =
        problem.limits().budget().isPresent() && kind == 3
            ? problem.limits().withBudget(problem.limits().budget().getAsInt() + 2)
            : problem.limits();

    assertThat(bound(easier, wider, file)).isLessThanOrEqualTo(optimum(easier, wider) * (1 + 1e-9));
  }

  @Test
  void aCutIsNoStrongerThanItsDerivation() throws IOException {
    // Tight capacities make the proof rest on cuts.
    Instance instance = InstanceFiles.read(Path.of("../instances/tight-high.dow"));
    byte[] file = certificate(instance, Limits.none(), Options.defaults());
    double proved = bound(instance, Limits.none(), file);
    CertificateFields fields = new CertificateFields(file, instance);
    assertThat(bound(instance, Limits.none(), fields.packed())).isEqualTo(proved).isPositive();
    assertThat(fields.all(Role.CUT_DEMAND)).isNotEmpty();

    fields
        .all(Role.CUT_DEMAND)
        .forEach(
            field ->
                field.bits = Double.doubleToLongBits(1e3 + Double.longBitsToDouble(field.bits)));

    assertThat(bound(instance, Limits.none(), fields.packed())).isBetween(0.0, proved * (1 + 1e-6));
  }

  @Nested
  class OnOneProof {
    private final Instance instance = InstanceFiles.read(Path.of("../instances/loose-high.dow"));
    private final Limits limits = Limits.none();
    private byte[] file;
    private CertificateFields fields;
    private double proved;

    OnOneProof() throws IOException {}

    @BeforeEach
    void certify() throws IOException {
      file = certificate(instance, limits, Options.defaults());
      fields = new CertificateFields(file, instance);
      proved = bound(instance, limits, file);
      assertThat(bound(instance, limits, fields.packed())).isEqualTo(proved).isPositive();
    }

    private boolean is(List<Field> record, int kind) {
      return record.get(0).whole && record.get(0).bits == kind;
    }

    @Test
    void changedPricesProveLess() throws IOException {
      fields.all(Role.PRICE).get(1).bits += 1 << 10;

      assertThat(bound(instance, limits, fields.packed())).isBetween(0.0, 0.999 * proved);
    }

    @Test
    void aDroppedLeafKeepsItsParentsBound() throws IOException {
      // Parts 2 and 3 are the root's children.
      fields.records.removeIf(
          record ->
              !is(record, CertificateFields.CUT)
                  && record.size() > 1
                  && record.get(1).role == Role.PART
                  && record.get(1).bits > 2);

      assertThat(bound(instance, limits, fields.packed())).isBetween(0.0, 0.9999 * proved);
    }

    @Test
    void everyDamagedByteAndEveryShortenedFileIsRefused() throws IOException {
      // The next ten bytes are gzip's own header, which says nothing of the proof.
      for (int at = 0;
          at < file.length;
          at += at == 21 ? 11 : at < 21 || at > file.length - 200 ? 1 : file.length / 40) {
        byte[] damaged = file.clone();
        damaged[at] ^= 1;
        assertThat(bound(instance, limits, damaged))
            .as("byte %s", at)
            .isIn(REFUSED, at > file.length - 12 && at < file.length - 8 ? proved : REFUSED);
        assertThat(bound(instance, limits, Arrays.copyOf(file, at))).isEqualTo(REFUSED);
      }
    }

    @Test
    void aTreeThatOnlyGrowsIsRefusedWithinTheMemory() throws IOException {
      fields.records.subList(1, fields.records.size()).clear();
      for (long part = 0; part < MEMORY / 100; part += 2) {
        fields.records.add(
            LongStream.of(4, part, 1, 0, 1)
                .mapToObj(number -> new Field(Role.OTHER, true, number))
                .toList());
      }

      assertThatThrownBy(
              () ->
                  Certificates.check(
                      instance, limits, new ByteArrayInputStream(fields.packed()), MEMORY))
          .isInstanceOf(CertificateException.class)
          .hasMessageContaining("too large to check in 16 MB");
    }
  }
}
