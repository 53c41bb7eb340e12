package org.nstar.cli;

import java.util.concurrent.Callable;
import org.nstar.cli.postgres.Database;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.account.signin.Recovery;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "recover",
        description = "Let a locked-out operator back in.",
        footer = "%nIt makes the address an active operator's, ends its password, sessions and API tokens, and prints a"
                + " link that sets a new password. It works while the server runs, and is noted in the audit trail.")
final class RecoverCommand implements Callable<Integer> {
    @Parameters(paramLabel = "EMAIL", description = "The operator's address. An account is made if it has none.")
    private String email;

    @Mixin
    private HomeOption home;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() {
        try (Database database = home.openDatabase()) {
            String path = Recovery.restoreOperator(new Sql(database.dataSource()), email);
            String site = System.getenv().getOrDefault("NSTAR_URL", "").replaceFirst("/$", "");
            command.commandLine()
                    .getErr()
                    .println("Open this within an hour" + (site.isEmpty() ? ", after nstar's address:" : ":"));
            command.commandLine().getOut().println(site + path);
            return 0;
        } catch (Refusal refusal) {
            throw new InvalidInputException(refusal.getMessage(), refusal);
        }
    }
}
