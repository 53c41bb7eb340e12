package org.nstar.connector.sdmx;

import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.Source;
import org.nstar.platform.forecasting.series.Delivery;
import org.nstar.platform.forecasting.series.FeedProvider;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.outbound.Reply;

/** SDMX CSV: from the ECB by flow and key, and from the OECD or any other service by the address of a data query. */
@ApplicationScoped
public class SdmxFeed implements FeedProvider {
    private static final Pattern FLOW_AND_KEY = Pattern.compile("\\w{1,40}/[\\w.+]{1,200}/?");
    private static final Map<String, String> CSV =
            Map.of("Accept", "application/vnd.sdmx.data+csv, text/csv;q=0.9, */*;q=0.1");

    private final Outbound outbound;
    private final String ecbUrl;

    public SdmxFeed(Outbound outbound, Config settings) {
        this.outbound = outbound;
        this.ecbUrl = settings.getOptionalValue("nstar.ecb.url", String.class)
                .orElse("https://data-api.ecb.europa.eu/service");
    }

    @Override
    public String name() {
        return "sdmx";
    }

    @Override
    public String label() {
        return "SDMX (ECB, OECD)";
    }

    @Override
    public String hint() {
        return "An ECB flow and key, such as HICP/M.U2.N.000000.4D0.ANR, or the address of a data query elsewhere.";
    }

    @Override
    public String describe(String source) {
        if (FLOW_AND_KEY.matcher(source).matches()) {
            return "ECB " + withoutLastSlash(source);
        }
        if (!source.contains("://")) {
            throw new InvalidInputException("That names no SDMX series. Give a flow and key, such as"
                    + " HICP/M.U2.N.000000.4D0.ANR, or a whole address.");
        }
        URI address = outbound.address(source);
        return address.getHost() + address.getRawPath();
    }

    @Override
    public Delivery fetch(String source, Choices choices) {
        URI address = FLOW_AND_KEY.matcher(source).matches()
                ? URI.create(ecbUrl + "/data/" + withoutLastSlash(source) + "?format=csvdata")
                : outbound.address(source);
        Reply reply = outbound.get(address, CSV);
        Delivery delivery = Delivery.read(
                describe(source),
                reply,
                choices.with(Choice.DECIMAL_MARK, "point"),
                "Check the flow and key: publishers move series to new ones.");
        Grid table =
                Grids.read(Source.of(describe(source), reply.body()), choices).get(0);
        return delivery.withProvisional(ObservationStatus.provisional(table, delivery.latest()));
    }

    /** The ECB answers a trailing slash with 404. */
    private static String withoutLastSlash(String source) {
        return source.replaceFirst("/$", "");
    }
}
