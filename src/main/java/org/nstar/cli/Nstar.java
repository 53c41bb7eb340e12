package org.nstar.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import org.nstar.cli.offline.BacktestCommand;
import org.nstar.cli.offline.CombineCommand;
import org.nstar.cli.offline.CommitteeCommand;
import org.nstar.cli.offline.ExperimentCommand;
import org.nstar.cli.offline.ForecastCommand;
import org.nstar.cli.offline.PlanCommand;
import org.nstar.cli.offline.ReadCommand;
import org.nstar.cli.terminal.Logs;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The program's entry. It is plain picocli, so that only the commands that serve pay for starting Quarkus. */
@QuarkusMain
@Command(
        name = "nstar",
        description = "Forecasts recurring numbers with a machine, and pays people only when they would help.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        version = "nstar 0.2.0",
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            CheckCommand.class,
            AuditCommand.class,
            ExportCommand.class,
            ImportHubCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            RecoverCommand.class,
            ReadCommand.class,
            ForecastCommand.class,
            CombineCommand.class,
            PlanCommand.class,
            CommitteeCommand.class,
            BacktestCommand.class,
            ExperimentCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Nstar {
    static final int BAD_INPUT = 2;

    public static void main(String... args) {
        Logs.dropDebugging();
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        CommandLine top = new CommandLine(new Nstar());
        CommandGroups.use(top);
        return top.registerConverter(Period.class, explained(Period::parseLabel))
                .registerConverter(Target.class, explained(Target::named))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Nstar::refuseArguments)
                .setExecutionExceptionHandler(Nstar::refuseInput);
    }

    private static <T> ITypeConverter<T> explained(ITypeConverter<T> converter) {
        return text -> {
            try {
                return converter.convert(text);
            } catch (InvalidInputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    private static int refuseArguments(ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
        } else {
            String name = command.getCommandSpec().qualifiedName();
            command.getErr().println("nstar: " + problem.getMessage() + " (see '" + name + " --help')");
        }
        return BAD_INPUT;
    }

    private static int refuseInput(Exception problem, CommandLine command, ParseResult parsed) throws Exception {
        if (!(problem instanceof InvalidInputException)) {
            throw problem;
        }
        command.getErr().println("nstar: " + problem.getMessage());
        return BAD_INPUT;
    }
}
