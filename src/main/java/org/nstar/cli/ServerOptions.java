package org.nstar.cli;

import io.quarkus.arc.Arc;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.server.Mode;
import org.nstar.cli.server.Server;
import org.nstar.platform.account.signin.FirstOperator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of the commands that serve. Both methods return the exit code, once the process is told to stop. */
final class ServerOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Mixin
    private HomeOption home;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port to listen on; 0 picks a free one. Default: NSTAR_PORT or 8080.")
    private @Nullable Integer port;

    int live() {
        server().run(Mode.LIVE, home.live(), Optional.ofNullable(port), ServerOptions::firstOperatorLink);
        return 0;
    }

    /** The preparation runs inside Quarkus before any request or tick, and returns lines to print under the address. */
    int demo(String usualHome, Supplier<List<String>> preparation) {
        server().run(Mode.DEMO, home.demo(usualHome), Optional.ofNullable(port), preparation);
        return 0;
    }

    private static List<String> firstOperatorLink() {
        return Arc.container().select(FirstOperator.class).get().link().stream()
                .map(link -> "To make the first operator, open this link within 24 hours: " + link)
                .toList();
    }

    private Server server() {
        return new Server(
                System.getenv(),
                command.commandLine().getOut(),
                command.commandLine().getErr());
    }
}
