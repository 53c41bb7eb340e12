package org.nstar.connector.sdmx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.outbound.Outbound;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.LoopbackServer.Response;
import org.nstar.testing.TestSettings;

class SdmxFeedTest {
    private static final String REPLY = """
            KEY,FREQ,REF_AREA,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,TITLE,UNIT_MULT
            HICP.M.U2.N.000000.4D0.ANR,M,U2,2026-01,1.7,A,1,"HICP, overall index",0
            HICP.M.U2.N.000000.4D0.ANR,M,U2,2026-02,,M,1,"HICP, overall index",0
            HICP.M.U2.N.000000.4D0.ANR,M,U2,2026-03,-0.2,A,1,"HICP, overall index",0
            HICP.M.U2.N.000000.4D0.ANR,M,U2,2026-04,2.1,E,1,"HICP, overall index",0
            """;
    private static final Series RATES = Series.of(Period.month(2026, 1), 1.7, Double.NaN, -0.2, 2.1);

    @AutoClose
    private final LoopbackServer server = new LoopbackServer();

    @AutoClose
    private final Outbound outbound = new Outbound(true, Outbound.Limits.DEFAULT);

    private final SdmxFeed feed = new SdmxFeed(
            outbound,
            TestSettings.of(Map.of("nstar.ecb.url", server.address("/service").toString())));

    @Test
    void aFlowAndKeyAreAskedOfTheEcbWithoutATrailingSlash() {
        server.answer(Response.of(200, REPLY));

        assertThat(feed.fetch("HICP/M.U2.N.000000.4D0.ANR/", Choices.NONE).latest())
                .isEqualTo(RATES);
        assertThat(server.requests().get(0).path()).isEqualTo("/service/data/HICP/M.U2.N.000000.4D0.ANR");
        assertThat(server.requests().get(0).query()).containsEntry("format", "csvdata");
    }

    @Test
    void anotherServiceIsAskedForSdmxCsvAndItsQueryIsNotShown() {
        server.answer(Response.of(200, REPLY));
        String source = server.address("/rest/data/PRICES/all?token=secret").toString();

        assertThat(feed.fetch(source, Choices.NONE).latest()).isEqualTo(RATES);
        assertThat(server.requests().get(0).headers().get("accept")).startsWith("application/vnd.sdmx.data+csv");
        assertThat(feed.describe(source)).isEqualTo("127.0.0.1/rest/data/PRICES/all");
    }

    @Test
    void aFlashEstimateIsMarkedAsProvisional() {
        server.answer(Response.of(200, REPLY));

        Delivery delivery = feed.fetch("HICP/M.U2.N.000000.4D0.ANR", Choices.NONE);

        assertThat(delivery.provisional()).containsExactly(Period.month(2026, 4));
        assertThat(delivery.notes()).anyMatch(note -> note.contains("April 2026 as provisional"));
    }

    @Test
    void anUnknownKeyNamesTheRemedy() {
        server.answer(Response.of(404, "{\"detail\": \"No Series was returned\"}"));

        assertThatThrownBy(() -> feed.fetch("HICP/M.XX", Choices.NONE))
                .hasMessageStartingWith("ECB HICP/M.XX answered with status 404. Check the flow and key");
    }
}
