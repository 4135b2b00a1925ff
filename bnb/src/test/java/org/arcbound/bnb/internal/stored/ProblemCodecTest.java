package org.arcbound.bnb.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.junit.jupiter.api.Test;

class ProblemCodecTest {
  @Test
  void taskKeepsItsLimitOnChanges() throws IOException {
    Instance instance = InstanceFiles.read(Path.of("../instances/freight"));
    Solution baseline =
        Solution.of(new int[] {1, 4}, List.of())
            .withUnits(List.of(new Solution.Units(4, 3)))
            .withHubs(new int[] {2});
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ProblemCodec.write(
        instance,
        Limits.none().withBudget(7).withMaxChanges(baseline, 2),
        new DataOutputStream(bytes));
    ProblemCodec.Problem read =
        ProblemCodec.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    assertThat(read.limits().budget()).hasValue(7);
    assertThat(read.limits().maxChanges()).hasValue(2);
    assertThat(read.limits().baseline().orElseThrow().unitsByAsset(read.instance()))
        .isEqualTo(baseline.unitsByAsset(instance));
  }
}
