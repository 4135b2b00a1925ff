package org.arcbound.io.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path directory;

  @Test
  void failedWriteLeavesTheOldContentAndNoLitter() throws IOException {
    Path file = Files.writeString(directory.resolve("best.json"), "old");
    AtomicFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFiles.write(file, failing))
        .hasMessage(file + ": cannot be written: No space left on device");
    assertThat(file).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("best.json");
  }

  @Test
  void writesThroughALink() throws IOException {
    Path file = Files.writeString(directory.resolve("file"), "old");
    Path link = Files.createSymbolicLink(directory.resolve("link"), file);
    AtomicFiles.write(link, out -> out.write('x'));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("x");
  }

  @Test
  void checkingLeavesNothingBehind() throws IOException {
    AtomicFiles.checkWritable(directory.resolve("new"));
    assertThat(directory).isEmptyDirectory();
    assertThatThrownBy(() -> AtomicFiles.checkWritable(directory.resolve("no/such")))
        .hasMessageEndingWith("no such file or directory");
    assertThatThrownBy(() -> AtomicFiles.checkWritable(directory))
        .hasMessageEndingWith("it is a directory");
  }

  @Test
  void noFileOfASetIsReplacedIfOneFails() throws IOException {
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    files.put(Files.writeString(directory.resolve("first"), "old"), out -> out.write('x'));
    files.put(Files.createDirectory(directory.resolve("second")), out -> out.write('x'));
    assertThatThrownBy(() -> AtomicFiles.writeAll(files))
        .hasMessage(directory.resolve("second") + ": cannot be written: it is a directory");
    assertThat(directory.resolve("first")).hasContent("old");
    assertThat(directory.toFile().list()).hasSize(2);
  }

  @Test
  void whatAKilledRunLeftIsRemovedButNotWhatARunIsWriting() throws IOException {
    Files.writeString(directory.resolve(".arcbound-dead.tmp"), "half");
    Path live = Files.writeString(directory.resolve(".arcbound-live.tmp"), "half");
    try (FileChannel channel = FileChannel.open(live, StandardOpenOption.WRITE)) {
      channel.lock();
      AtomicFiles.write(directory.resolve("file"), out -> out.write('x'));
    }
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("file", ".arcbound-live.tmp");
  }
}
