package org.nstar.connector.bls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.outbound.Outbound;
import org.nstar.testing.BlsDouble;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.TestSettings;

class BlsFeedTest {
    private static final String CPI = "CUSR0000SA0";

    @AutoClose
    private final LoopbackServer server = new LoopbackServer();

    @AutoClose
    private final Outbound outbound = new Outbound(true, Outbound.Limits.DEFAULT);

    @BeforeEach
    void allowAKeylessDay() {
        server.answer(new BlsDouble(25));
    }

    @Test
    void withAKeyTheWholeHistoryComesWithoutAnnualMeansAndWithItsGap() {
        Delivery delivery = feed(BlsDouble.KEY).fetch("cusr0000sa0", Choices.NONE);
        Series series = delivery.latest();

        assertThat(series.first()).isEqualTo(Period.month(1947, 1));
        assertThat(series.value(series.first())).hasValue(20.301);
        assertThat(series.value(Period.month(2025, 10))).isEmpty();
        assertThat(series.toMap())
                .hasSize(series.last().index() - series.first().index());
        assertThat(delivery.provisional()).containsExactly(series.last());
        assertThat(delivery.fallback()).isEmpty();
    }

    @Test
    void withoutAKeyThreeSeriesAreImportedAndPolledWithinOneDaysRequests() {
        BlsFeed feed = feed("");
        long laterPolls = Duration.ofDays(1).dividedBy(feed.shortestInterval()) - 1;

        for (String id : List.of(CPI, "CUSR0000SA0L1E", "LNS14000000")) {
            Delivery previewed = feed.fetch(id, Choices.NONE);
            assertThat(feed.fetch(id, Choices.NONE)).isEqualTo(previewed);
            assertThat(previewed.latest().toMap()).hasSizeGreaterThan(48 * 12);
            assertThat(previewed.fallback().orElseThrow()).contains("NSTAR_BLS_API_KEY");
            for (int poll = 0; poll < laterPolls; poll++) {
                assertThat(feed.fetchRecent(id, Choices.NONE).latest().last())
                        .isEqualTo(previewed.latest().last());
            }
        }
    }

    @Test
    void aRefusalThatComesWithStatus200IsPassedOnWithoutTheKey() {
        assertThatThrownBy(() -> feed("mistaken").fetch(CPI, Choices.NONE))
                .hasMessageContainingAll("[key] provided by the User is invalid", "NSTAR_BLS_API_KEY")
                .hasMessageNotContaining("mistaken");

        server.answer(new BlsDouble(2));
        assertThatThrownBy(() -> feed("").fetch(CPI, Choices.NONE)).hasMessageContaining("25 requests a day");
    }

    @Test
    void anUnknownSeriesOrAPageInPlaceOfTheReplyIsAFailure() {
        assertThatThrownBy(() -> feed("").fetch("XYZ", Choices.NONE)).hasMessageStartingWith("BLS XYZ sent no values");

        server.answer(LoopbackServer.Response.of(200, "<html>Maintenance</html>"));
        assertThatThrownBy(() -> feed("").fetch(CPI, Choices.NONE)).hasMessageContaining("not in the form of its API");
    }

    private BlsFeed feed(String key) {
        return new BlsFeed(
                outbound,
                TestSettings.of(Map.of("nstar.bls.url", server.address("/v2").toString(), "nstar.bls.api-key", key)));
    }
}
