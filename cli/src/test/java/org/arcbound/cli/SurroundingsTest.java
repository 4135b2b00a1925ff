package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.ModelForm;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class SurroundingsTest {
  @TempDir Path directory;

  @Test
  void standardOutputAsAFileAddsToALog() throws Exception {
    Path log = Files.writeString(directory.resolve("log.txt"), "yesterday\n");
    Child.with(List.of(), "solve", Run.VALLEY, "--output", "/dev/stdout")
        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
        .start()
        .waitFor();
    assertThat(log).content().startsWith("yesterday\nto build").containsOnlyOnce("\"format\":1");
  }

  @Test
  void tableIsReadFromAPipe() throws Exception {
    Process process = Child.start("bench", "/dev/stdin", "--instances", directory);
    try (OutputStream in = process.getOutputStream()) {
      in.write("instance,budget\nnone.dow,3\n".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(process.errorReader().readLine()).contains("'none.dow' was not found");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  @Test
  void unusableTemporaryDirectoryIsNamed() throws Exception {
    Path missing = directory.resolve("missing");
    Run run = Child.run(List.of("-Djava.io.tmpdir=" + missing), "solve", Run.VALLEY);
    assertThat(run.err())
        .contains("native libraries cannot be loaded", missing.toString(), "-Djava.io.tmpdir=")
        .doesNotContain("internal error");
    assertThat(run.code()).isEqualTo(70);
  }

  @Test
  void signalLeavesNoLibrariesBehind() throws Exception {
    Path instance = directory.resolve("hard.dow");
    InstanceFiles.write(Dense.of(18), Limits.none(), ModelForm.STRONG, instance);
    Path scratch = Files.createDirectory(directory.resolve("tmp"));
    Path killed = Files.createDirectory(scratch.resolve("arcbound-natives-1"));
    Files.createFile(killed.resolve("library"));
    Files.setLastModifiedTime(killed, FileTime.fromMillis(0));
    Process process = Child.with(List.of("-Djava.io.tmpdir=" + scratch), "solve", instance).start();
    try {
      Child.awaitDesign(process);
      process.toHandle().destroy();
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
    assertThat(scratch).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
  void launcherLeavesTheCollectorToWhoeverNamesOne(String variable) throws Exception {
    Path script = Files.copy(Path.of("src/archive/arcbound"), directory.resolve("arcbound"));
    Files.copy(Path.of("src/archive/jit.options"), directory.resolve("jit.options"));
    byte[] manifest = "Manifest-Version: 1.0\nMain-Class: None\n".getBytes(StandardCharsets.UTF_8);
    OutputStream jar = Files.newOutputStream(directory.resolve("arcbound.jar"));
    new JarOutputStream(jar, new Manifest(new ByteArrayInputStream(manifest))).close();
    ProcessBuilder launcher = new ProcessBuilder("sh", script.toString());
    launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
    // Java checks its options, and then stops before it looks for the class.
    launcher.environment().put("JAVA_OPTS", "-version");
    launcher.environment().merge(variable, " -XX:+UseParallelGC", String::concat);
    assertThat(launcher.start().waitFor()).isZero();
  }

  @Test
  void failedTablesLeaveTheOldOnesAndThePageIsStillWritten() throws Exception {
    Path old = Files.writeString(directory.resolve("open_arcs.csv"), "old");
    Files.createDirectory(directory.resolve("unserved.csv"));
    Path page = directory.resolve("page.html");
    Run run = Run.of("solve", "../instances/archipelago", "--csv", directory, "--report", page);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("unserved.csv: cannot be written");
    assertThat(old).hasContent("old");
    assertThat(page).isNotEmptyFile();
  }

  @Test
  void earlierUnservedDemandDoesNotStayBesideANewAnswer() throws Exception {
    Run.of("solve", "../instances/archipelago", "--spend-limit", 1200, "--csv", directory);
    assertThat(Files.readAllLines(directory.resolve("unserved.csv"))).hasSizeGreaterThan(1);
    Run.of("solve", Run.VALLEY, "--csv", directory);
    assertThat(Files.readAllLines(directory.resolve("unserved.csv"))).hasSize(1);
  }
}
