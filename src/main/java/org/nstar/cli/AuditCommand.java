package org.nstar.cli;

import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.terminal.Output;
import org.nstar.platform.audit.Audit;
import org.nstar.platform.db.Sql;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "audit", description = "Check the promises on stored data, and exit with 1 if one is broken.")
final class AuditCommand implements Callable<Integer> {
    @Mixin
    private HomeOption home;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws SQLException {
        try (Database database = home.openDatabase();
                Connection connection = database.dataSource().getConnection()) {
            List<Audit.Finding> findings = Audit.run(Sql.snapshot(connection));
            Result result = new Result(findings.stream().allMatch(Audit.Finding::holds), findings);
            output.print(result, out -> print(result, out));
            return result.holds() ? 0 : 1;
        }
    }

    private static void print(Result result, PrintWriter out) {
        for (Audit.Finding finding : result.findings()) {
            out.println((finding.holds() ? "ok      " : "BROKEN  ") + finding.promise() + ": " + finding.claim());
            finding.examples().forEach(example -> out.println("          " + example));
            if (finding.breaches() > finding.examples().size()) {
                out.println("          and "
                        + (finding.breaches() - finding.examples().size()) + " more");
            }
        }
        out.println(result.holds() ? "Every promise holds." : "A promise is broken.");
    }

    record Result(boolean holds, List<Audit.Finding> findings) {}
}
