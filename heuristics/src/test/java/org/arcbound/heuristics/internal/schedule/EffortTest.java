package org.arcbound.heuristics.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EffortTest {
  private static double designShare(boolean anytime, double doublings, double gap) {
    Effort effort = new Effort(anytime, false, 1e9);
    effort.proved(1000, doublings, gap);
    int designed = 0;
    for (; effort.designsAreDue(); designed++) {
      effort.designed(1, false);
    }
    return designed / (1000.0 + designed);
  }

  @Test
  void designsComeFirstOnlyWhileTheProofIsFarAndTheGapWide() {
    assertThat(designShare(false, Double.POSITIVE_INFINITY, 1)).isGreaterThan(0.7);
    assertThat(designShare(false, 3, 0.5)).isLessThan(0.1);
    assertThat(designShare(false, 100, 0.005)).isLessThan(0.1);
    assertThat(designShare(true, 3, 0.005)).isGreaterThan(0.8);
  }

  @Test
  void underALimitAWideGapPutsDesignsFirstUnlessTheProofIsImminent() {
    Effort effort = new Effort(false, true, 1e9);
    effort.proved(1000, 6, 0.15);
    effort.designed(5000, false);
    assertThat(effort.designsAreDue()).isTrue();
    Effort imminent = new Effort(false, true, 1e9);
    imminent.proved(1000, 1, 0.15);
    imminent.designed(100, false);
    assertThat(imminent.designsAreDue()).isFalse();
  }

  @Test
  void workOnDesignsEndsTheHopeOfAQuickProofToo() {
    Effort effort = new Effort(false, true, 1e9);
    assertThat(effort.hopesForQuickProof()).isTrue();
    effort.designed(100_000_000, false);
    assertThat(effort.hopesForQuickProof()).isFalse();
  }

  @Test
  void designsLoseTheirShareAfterMuchWorkInVainAndRegainItWithABetterDesign() {
    Effort effort = new Effort(true, false, 100);
    effort.designed(2000, false);
    effort.proved(1000, 100, 0.5);
    assertThat(effort.designsAreDue()).isFalse();
    effort.designed(1, true);
    effort.proved(1000, 100, 0.5);
    assertThat(effort.designsAreDue()).isTrue();
  }

  @Test
  void trendCarriesOnTheRiseOfEachDoubling() {
    Trend trend = new Trend(100, 10);
    // Three doublings, from 10 to 80, have raised the bound by 6.
    assertThat(trend.doublings(70, 106, 116)).isCloseTo(5, within(1e-9));
    assertThat(trend.doublings(70, 100, 116)).isInfinite();
    assertThat(trend.doublings(5, 100, 116)).isZero();
  }
}
