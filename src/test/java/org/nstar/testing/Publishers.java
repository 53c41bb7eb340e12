package org.nstar.testing;

import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.nstar.testing.LoopbackServer.Response;

/** Stands in for the BLS, FRED's keyless CSV and the ECB in every {@link PlatformTest}, with simulated values up to last month. */
final class Publishers implements AutoCloseable {
    private final LoopbackServer server = new LoopbackServer();

    Publishers() {
        BlsDouble bls = new BlsDouble(Integer.MAX_VALUE);
        server.answer(request -> request.path().startsWith("/bls")
                ? bls.apply(request)
                : Response.of(
                        200,
                        request.path().startsWith("/ecb")
                                ? table("KEY,TIME_PERIOD,OBS_VALUE", month -> "HICP.M.U2," + month)
                                : table("observation_date," + request.query().get("id"), month -> month + "-01")));
    }

    Map<String, String> settings() {
        return Map.of(
                "nstar.outbound.allow-private",
                "true",
                "nstar.bls.url",
                server.address("/bls").toString(),
                "nstar.fred.api-url",
                server.address("/fred").toString(),
                "nstar.fred.csv-url",
                server.address("/fredgraph.csv").toString(),
                "nstar.ecb.url",
                server.address("/ecb").toString());
    }

    @Override
    public void close() {
        server.close();
    }

    private static String table(String header, Function<YearMonth, String> startOfRow) {
        StringBuilder table = new StringBuilder(header).append('\n');
        Random random = new Random(1);
        int tenths = 1000;
        YearMonth now = YearMonth.now(ZoneOffset.UTC);
        for (YearMonth month = YearMonth.of(2000, 1); month.isBefore(now); month = month.plusMonths(1)) {
            tenths += random.nextInt(8) - 1;
            table.append(startOfRow.apply(month))
                    .append(',')
                    .append(tenths / 10.0)
                    .append('\n');
        }
        return table.toString();
    }
}
