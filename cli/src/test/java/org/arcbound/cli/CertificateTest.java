package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.certificate.Certificates;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.SolutionFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.testing.Oracle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes certificates through the commands. */
class CertificateTest {
  private static final Path VALLEY = Path.of("../instances/valley.dow");
  private static final Path STORED = Path.of("src/test/resources/certificate-1");

  @TempDir Path directory;
  private Path answer;
  private Path proof;

  @BeforeEach
  void name() {
    answer = directory.resolve("best.json");
    proof = directory.resolve("proof");
  }

  private Run solve(Object... arguments) {
    return Run.of(
        Stream.concat(
                Stream.of("solve", "--certificate", proof, "--output", answer),
                Stream.of(arguments))
            .toArray());
  }

  private Run verify(Path instance, Object... arguments) {
    return Run.of(
        Stream.concat(
                Stream.of("verify", instance, answer, "--certificate", proof), Stream.of(arguments))
            .toArray());
  }

  private void edit(Consumer<ObjectNode> change) throws IOException {
    ObjectNode stored = (ObjectNode) new ObjectMapper().readTree(answer.toFile());
    change.accept(stored);
    Files.writeString(answer, stored.toString());
  }

  @Test
  void verifyGivesTheCertifiedBound() throws IOException {
    double optimum = Oracle.optimum(InstanceFiles.read(VALLEY), Limits.none().withBudget(12));
    assertThat(solve(VALLEY, "--budget", 12).code()).isZero();

    Run checked = verify(VALLEY, "--budget", 12, "--json");

    assertThat(checked.code()).isZero();
    assertThat(checked.json().get("certified_bound").asDouble())
        .isBetween(optimum * (1 - 1e-4), optimum * (1 + 1e-9));
    assertThat(verify(VALLEY).out()).contains("certified: no design costs less than");
    assertThat(verify(VALLEY).err()).contains("the solution's own budget of 12");
    assertThat(Run.of("verify", VALLEY, answer).err()).contains("'optimal' is not checked");
  }

  @Test
  void aStoppedRunCertifiesItsBoundButNotOptimal() throws IOException {
    Path hard = Path.of("../instances/tight-high.dow");
    solve(hard, "--node-limit", 1, "--threads", 1);
    assertThat(verify(hard).code()).isZero();

    edit(stored -> stored.put("status", "optimal"));
    assertThat(verify(hard).code()).isEqualTo(1);
    assertThat(verify(hard).out()).contains("not certified within a gap of");
    assertThat(verify(hard, "--gap", 0.5).code()).isZero();

    edit(
        stored ->
            stored
                .put("status", "feasible")
                .put("bound", stored.get("bound").asDouble() * 1.000001));
    assertThat(verify(hard, "--json").json().get("faults").toString())
        .contains("above the certified one");
  }

  @Test
  void infeasibleIsCertifiedOnlyWhereItIsTrue() throws IOException {
    assertThat(solve(VALLEY, "--budget", 3).code()).isEqualTo(3);
    assertThat(verify(VALLEY, "--budget", 3).out()).contains("certified: no design exists");
    assertThat(verify(VALLEY, "--json").json().get("certified_infeasible").asBoolean()).isTrue();

    assertThat(verify(VALLEY, "--budget", 12).code()).isEqualTo(1);
  }

  @Test
  void aFileMustKeepItsOwnClaims() throws IOException {
    solve(VALLEY, "--budget", 3);
    Run.of("solve", VALLEY, "--output", answer);
    String honest = Files.readString(answer);
    edit(stored -> stored.put("budget", 3));
    assertThat(verify(VALLEY).out())
        .contains("by the file's own limits")
        .doesNotContain("certified");
    List<Consumer<ObjectNode>> lies =
        List.of(
            stored -> stored.put("budget", 3),
            stored -> stored.put("spend_limit", 1),
            stored -> stored.put("survive", true),
            stored -> stored.put("status", "infeasible"),
            stored -> stored.put("bound", stored.get("objective").asDouble() * (1 + 1e-7)));
    for (Consumer<ObjectNode> lie : lies) {
      Files.writeString(answer, honest);
      assertThat(Run.of("verify", VALLEY, answer).code()).isZero();
      edit(lie);
      assertThat(Run.of("verify", VALLEY, answer).code()).isEqualTo(1);
    }
  }

  @Test
  void aProofUnderNarrowerLimitsDoesNotCoverTheFilesOwn() throws IOException {
    solve(VALLEY, "--budget", 3);
    edit(stored -> stored.put("budget", 12));
    assertThat(verify(VALLEY, "--budget", 3).out())
        .contains("'infeasible', which is not certified");
  }

  @Test
  void onlyTheReaderMayWidenTheGap() {
    Path hard = Path.of("../instances/tight-high.dow");
    assertThat(solve(hard, "--gap", 0.9, "--threads", 1).out()).contains("optimal");
    assertThat(verify(hard).out()).contains("not certified within a gap of 0.0001", "--gap");
    assertThat(verify(hard, "--gap", 0.9).code()).isZero();
  }

  @Test
  void aDesignBelowTheCertifiedBoundFails() throws IOException {
    Path tight =
        Files.writeString(
            directory.resolve("tight.dow"), "2 2 1\n1 2 1 1000 5\n1 2 1 2000 900\n1 2 1000.0001\n");
    solve(tight);
    Files.writeString(
        answer,
        "{\"open_arcs\": [1], \"flows\": [{\"arc\": 1, \"commodity\": 1, \"amount\": 1000.0001}]}");
    assertThat(Run.of("verify", tight, answer).code()).isZero();
    assertThat(verify(tight).out())
        .contains("invalid: the design costs less than the certificate allows");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCertificateMayComeFromAPipe() throws IOException, InterruptedException {
    solve(VALLEY);
    Process check = Child.start("verify", VALLEY, answer, "--certificate", "/dev/stdin");
    try (OutputStream in = check.getOutputStream()) {
      Files.copy(proof, in);
    }
    assertThat(check.getInputStream())
        .asString(StandardCharsets.UTF_8)
        .contains("certified: no design costs less");
    assertThat(check.waitFor()).isZero();
  }

  @Test
  void aDamagedFileFailsTheCheckAndAMissingOneIsBadInput() throws IOException {
    solve(VALLEY);
    byte[] whole = Files.readAllBytes(proof);
    Files.write(proof, Arrays.copyOf(whole, whole.length / 2));
    assertThat(verify(VALLEY).code()).isEqualTo(1);
    assertThat(verify(VALLEY).out()).contains("it ends too soon");

    Files.delete(proof);
    assertThat(verify(VALLEY).code()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "supply-chain, --seed=0, sources",
    "city, --seed=0, all_of",
    "seasons, --seed=0, scenarios",
    "backbone, --survive, survive",
    "valley.dow, --best=2, best few"
  })
  void whatNoCertificateCoversIsRefusedByName(String instance, String option, String name) {
    Run refused = solve(Path.of("../instances", instance), option);

    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains(name);
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskLosesTheCertificateAlone() throws IOException {
    Run run = Run.of("solve", VALLEY, "--certificate", "/dev/full", "--json");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("cannot be written");
    assertThat(run.json().get("status").asText()).isEqualTo("optimal");
  }

  @Test
  void anInterruptedThreadStillEndsItsCertificate() throws IOException {
    Instance instance = InstanceFiles.read(Path.of("../instances/tight-high.dow"));
    Result result =
        new Solver(instance, Limits.none(), Options.defaults().withCertificate(proof))
            .solve(
                new Listener() {
                  @Override
                  public void improved(Progress progress, Result better) {
                    Thread.currentThread().interrupt();
                  }
                });

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.certificate()).contains(proof);
    assertThat(Certificates.check(instance, Limits.none(), proof).bound())
        .isGreaterThanOrEqualTo(result.bound().orElseThrow());
  }

  /** These files are of format 1, and never change. Between them they have every kind of record. */
  @ParameterizedTest
  @ValueSource(strings = {"arcs.dow", "links", "units", "roads", "depots.dat"})
  void storedCertificatesStillProveTheirSolutions(String name) throws IOException {
    Run checked =
        Run.of(
            "verify",
            STORED.resolve(name),
            STORED.resolve(name + ".json"),
            "--certificate",
            STORED.resolve(name + ".bin"),
            "--json");

    assertThat(checked.code()).isZero();
    double bound =
        SolutionFiles.readStored(
                STORED.resolve(name + ".json"), InstanceFiles.read(STORED.resolve(name)))
            .bound()
            .orElseThrow();
    assertThat(checked.json().get("certified_bound").asDouble())
        .isPositive()
        .isBetween(bound * (1 - 1e-9), bound * (1 + 1e-6));
  }

  /** This file is of format 2, and never changes. Four writers made it, over a checkpoint. */
  @Test
  void storedCertificateOfSeveralWritersStillProvesItsBound() throws IOException {
    Path stored = STORED.resolveSibling("certificate-2");
    Run checked =
        Run.of(
            "verify",
            STORED.resolveSibling("format-2/instance.dow"),
            stored.resolve("resumed.json"),
            "--certificate",
            stored.resolve("resumed.bin"),
            "--json");
    assertThat(checked.code()).isZero();
    assertThat(checked.json().get("certified_bound").asDouble()).isBetween(23_000.0, 24_240.0);
  }
}
