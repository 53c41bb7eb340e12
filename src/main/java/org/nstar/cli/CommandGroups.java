package org.nstar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help;

/** The list of commands in {@code nstar --help}, under headings. */
final class CommandGroups {
    private record Group(String heading, List<String> commands) {}

    private static final Group FIRST = new Group("Start here", List.of("demo", "serve", "help"));
    private static final Group FILES = new Group("Work on files", List.of("read", "forecast", "backtest", "combine"));
    private static final Group PAPERS = new Group("Reproduce papers", List.of("plan", "experiment", "committee"));

    private static final int NAME_COLUMN = 14;

    private CommandGroups() {}

    static void use(CommandLine top) {
        top.getCommandSpec().usageMessage().commandListHeading("");
        top.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroups::list);
    }

    private static String list(Help help) {
        StringBuilder text = new StringBuilder();
        List<String> others = new ArrayList<>(help.subcommands().keySet());
        List.of(FIRST, FILES, PAPERS).forEach(group -> others.removeAll(group.commands()));
        for (Group group : List.of(FIRST, FILES, new Group("Look after an installation", others), PAPERS)) {
            Help.TextTable table = Help.TextTable.forColumns(
                    help.colorScheme(),
                    new Help.Column(NAME_COLUMN, 2, Help.Column.Overflow.SPAN),
                    new Help.Column(
                            help.commandSpec().usageMessage().width() - NAME_COLUMN, 0, Help.Column.Overflow.WRAP));
            table.indentWrappedLines = 0;
            for (String name : group.commands()) {
                Help command = Objects.requireNonNull(help.subcommands().get(name), name);
                table.addRowValues(name, summary(command.commandSpec().usageMessage()));
            }
            text.append(help.createHeading("%n%s:%n", group.heading())).append(table);
        }
        return text.toString();
    }

    private static String summary(CommandLine.Model.UsageMessageSpec usage) {
        return (usage.header().length > 0 ? usage.header() : usage.description())[0];
    }
}
