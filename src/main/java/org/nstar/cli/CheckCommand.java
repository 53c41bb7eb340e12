package org.nstar.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.eclipse.microprofile.config.Config;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.postgres.Schema;
import org.nstar.cli.server.StandaloneSettings;
import org.nstar.cli.terminal.Output;
import org.nstar.connector.check.ConnectorChecks;
import org.nstar.engine.Words;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.FeedSettings;
import org.nstar.platform.forecasting.series.FeedSources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Try each outside service that is set up, and exit with 1 if one fails.",
        footer = "%nIt tries mail, sign-in, PayPal, Prolific and the feeds, and sends, pays and stores nothing."
                + " Give it the server's NSTAR_* variables.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    private HomeOption home;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        Config settings = StandaloneSettings.of(System.getenv(), output.remarks());
        List<Service> services = new ConnectorChecks(settings, this::feeds)
                .run().stream()
                        .map(found -> new Service(found.service(), Words.label(found.state()), found.detail()))
                        .toList();
        Result result = new Result(services.stream().noneMatch(Service::fails), services);
        output.print(result, out -> print(result, out));
        return result.works() ? 0 : 1;
    }

    /** The other services can be tried before the first start, and before an upgrade. */
    private List<FeedSettings> feeds() {
        if (!Database.exists(home.live(), System.getenv())) {
            output.remarks().println("There is no nstar database in " + home.live() + ", so no feed is tried.");
            return List.of();
        }
        try (Database database = Database.openExisting(home.live(), System.getenv())) {
            return new Schema(database).version() == 0
                    ? List.of()
                    : FeedSources.connected(new Sql(database.dataSource()));
        }
    }

    private static void print(Result result, PrintWriter out) {
        for (Service service : result.services()) {
            out.printf(
                    Locale.ROOT,
                    "%-7s%s: %s%n",
                    service.fails() ? "FAILS" : service.state(),
                    service.name(),
                    service.detail());
        }
        out.println(result.works() ? "No service that is set up fails." : "A service fails.");
    }

    record Service(String name, String state, String detail) {
        boolean fails() {
            return state.equals(Words.label(CheckResult.State.FAILS));
        }
    }

    record Result(boolean works, List<Service> services) {}
}
