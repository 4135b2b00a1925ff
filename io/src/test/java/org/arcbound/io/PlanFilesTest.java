package org.arcbound.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.arcbound.model.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads one plan as people write it: two units from A to B, and the plant at A. */
class PlanFilesTest {
  @TempDir Path directory;

  private int[] units(String plan, String... ignored) throws IOException {
    Instance instance =
        Tables.read(
            directory,
            "nodes",
            "id,name / 1,A / 2,B / 3,Total",
            "arcs",
            "from,to,fixed_cost,unit_cost,capacity,max_units / A,B,5,2,9,any / B,Total,5,2,9,any",
            "demands",
            "destination,amount / B,3",
            "sources",
            "place,fixed_cost / A,1 / B,1",
            "plan",
            plan);
    return PlanFiles.read(
            directory.resolve("plan.csv"),
            instance,
            ReadOptions.defaults().withIgnored(List.of(ignored)),
            note -> {})
        .unitsByAsset(instance);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source,target,plant,units / A,B,,2 / ,,A,",
        "From node;To node;Site;Trucks / ;;;(count) / 1;2;NA;2,0 / NA;NA;1;NA / Sum;;;3",
        "from,to,place,units,status / A,B,,2,built / B,Total,,1,rejected / ,,A,,planned / ,,B,,closed",
        "from,to,place,units,Selected / A,B,,2,1 / B,Total,,1,0 / ,,A,,TRUE / ,,B,,",
        "from,to,place,units / A,B,,1.9999999997 / B,Total,,-1.1e-09 / ,,A,1",
        "from,to,place,units,capacity,cost / A,B,,2,18,10 / B,Total,,,0,0 / ,,A,,unlimited,1",
        "arc,source,from,to,place,units,status,load,capacity / 1.0,,A,B,,2,candidate,0.5,18 / ,1.0,,,A,,candidate,,"
      })
  void plansAreReadAsTheyWereMeant(String plan) throws IOException {
    assertThat(units(plan)).containsExactly(2, 0, 1, 0);
  }

  @Test
  void placeCalledTotalIsNoTotal() throws IOException {
    assertThat(units("from,to / B,Total")).containsExactly(0, 1, 0, 0);
  }

  @Test
  void columnThatMaySayWhatIsBuiltIsRefusedUntilItIsIgnored() throws IOException {
    String plan = "from,to,y / A,B,1 / B,Total,0";
    assertThatThrownBy(() -> units(plan)).hasMessageContainingAll("column 'y'", "--ignore plan.y");
    assertThat(units(plan, "plan.y")).containsExactly(1, 1, 0, 0);
    assertThatThrownBy(() -> units("from,to,status / A,B,maybe"))
        .hasMessageContaining("write built or closed");
    assertThatThrownBy(() -> units("from,to,units / A,B,-1"))
        .hasMessageContaining("is not a whole number");
  }
}
