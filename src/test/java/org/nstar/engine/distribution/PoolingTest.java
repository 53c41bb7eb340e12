package org.nstar.engine.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class PoolingTest {
    private static final List<Distribution> MEMBERS = List.of(
            Distribution.ofInterval(0, 1, 2), Distribution.ofInterval(1, 2, 3), Distribution.ofInterval(11, 12, 13));

    @Test
    void averagingQuantilesKeepsTheMembersWidth() {
        assertThat(Pooling.QUANTILE_MEAN
                        .of(MEMBERS)
                        .quantiles(List.of(0.1, 0.5, 0.9))
                        .values())
                .containsExactly(4.0, 5.0, 6.0);
    }

    @Test
    void theMedianOfQuantilesIgnoresAWildMember() {
        assertThat(Pooling.QUANTILE_MEDIAN
                        .of(MEMBERS)
                        .quantiles(List.of(0.1, 0.5, 0.9))
                        .values())
                .containsExactly(1.0, 2.0, 3.0);
    }

    @Test
    void theLinearPoolAveragesProbabilities() {
        Distribution pool = Pooling.LINEAR_POOL.of(MEMBERS);

        assertThat(Levels.DECILES)
                .allSatisfy(level -> assertThat(MEMBERS.stream()
                                        .mapToDouble(member -> member.probabilityBelow(pool.quantile(level)))
                                        .sum()
                                / 3)
                        .isCloseTo(level, within(1e-9)));
    }
}
