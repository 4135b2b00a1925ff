package org.arcbound.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.ModelForm;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SignalTest {
  @TempDir Path directory;

  /** SIGTERM takes the same path as Ctrl-C, which a build in the background would ignore. */
  @Test
  void signalReturnsTheBestDesign() throws Exception {
    Path instance = directory.resolve("hard.dow");
    InstanceFiles.write(Dense.of(18), Limits.none(), ModelForm.STRONG, instance);
    Path output = directory.resolve("best.json");
    Process process = Child.start("solve", instance, "--json", "--output", output);
    try {
      Child.awaitDesign(process);
      process.toHandle().destroy();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      Run run = new Run(process.waitFor(), out, "");
      assertThat(run.code()).isZero();
      assertThat(run.json().get("status").asText()).isEqualTo("feasible");
      assertThat(Run.of("verify", instance, output).code()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void killedRunLeavesItsBestDesign() throws Exception {
    Path instance = directory.resolve("hard.dow");
    InstanceFiles.write(Dense.of(18), Limits.none(), ModelForm.STRONG, instance);
    Path output = directory.resolve("best.json");
    Process process = Child.start("solve", instance, "--mode", "anytime", "--output", output);
    try {
      Child.awaitDesign(process);
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(Run.of("verify", instance, output).code()).isZero();
  }
}
