package org.nstar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class HelpTest {
    @Test
    void helpListsEveryCommandOnceWithEverydayOnesFirstAndPapersLast() {
        CommandLine top = Nstar.commandLine();
        String help = top.getUsageMessage(CommandLine.Help.Ansi.OFF);
        List<String> listed = Pattern.compile("(?m)^  ([a-z-]+) {2,}\\S")
                .matcher(help)
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(top.getSubcommands().keySet())
                .startsWith("demo", "serve")
                .endsWith("plan", "experiment", "committee");
        assertThat(help).containsSubsequence("Start here:", "Work on files:", "Reproduce papers:");
        assertThat(top.getSubcommands().get("read").getUsageMessage()).doesNotContain("Start here");
    }
}
