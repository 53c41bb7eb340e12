package org.nstar.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;
import org.nstar.cli.postgres.Database;
import org.nstar.cli.terminal.Output;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Words;
import org.nstar.format.export.Folder;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.research.ExportFilter;
import org.nstar.platform.research.ExportFormat;
import org.nstar.platform.research.Snapshot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        sortOptions = false,
        description = "Write the research data set: published rounds, with pseudonyms in place of people.")
final class ExportCommand implements Runnable {
    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new or empty folder.")
    private Path out;

    @Option(names = "--format", paramLabel = "NAME", description = "csv (the default), parquet or hubverse.")
    private String format = ExportFormat.CSV.label();

    @Option(
            names = "--question",
            paramLabel = "KEY",
            split = ",",
            description = "Only this question; may be repeated. Default: all.")
    private List<String> questions = new ArrayList<>();

    @Option(names = "--from", paramLabel = "WHEN", description = "The first origin, as a day or a period.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "WHEN", description = "The last origin, as a day or a period.")
    private @Nullable String to;

    @Option(
            names = "--quantiles",
            paramLabel = "LEVELS",
            description = "Such as 0.025,0.5,0.975. Default: a survey's own, or else the deciles.")
    private @Nullable String quantiles;

    @Mixin
    private HomeOption home;

    @Mixin
    private Output output;

    record Result(String folder, String format, long rounds, List<String> files) {}

    @Override
    public void run() {
        try {
            ExportFormat chosen = ExportFormat.named(format);
            ExportFilter filter = ExportFilter.parse(questions, from, to).atLevels(quantiles);
            requireEmpty();
            try (Database database = home.openDatabase();
                    Snapshot snapshot = Snapshot.take(database.dataSource(), filter)) {
                Result result = new Result(
                        out.toString(),
                        chosen.label(),
                        snapshot.rounds(),
                        writeWhole(folder -> snapshot.write(chosen, folder)));
                output.print(result, text -> {
                    text.println(snapshot.description());
                    text.println("Wrote " + Words.counted(result.rounds(), "round") + " to " + out + ": "
                            + String.join(", ", result.files()));
                });
            }
        } catch (Refusal refusal) {
            throw new InvalidInputException(refusal.getMessage(), refusal);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "The export could not be written to " + out + " (" + e.getMessage()
                            + "). Check the folder's permissions and free space.",
                    e);
        }
    }

    private void requireEmpty() throws IOException {
        if (Files.exists(out) && !(Files.isDirectory(out) && PathUtils.isEmptyDirectory(out))) {
            throw new InvalidInputException(out + (Files.isDirectory(out) ? " is not empty" : " is a file")
                    + ". Name a new or empty folder, so that nothing is overwritten or mixed with the export.");
        }
    }

    /** Files appear under their own names only once all are complete. */
    private List<String> writeWhole(Folder.Filling files) throws IOException {
        Path draft =
                Files.createTempDirectory(Files.isDirectory(out) ? out : Files.createDirectories(out), "unfinished");
        try {
            files.into(Folder.at(draft));
            List<String> names;
            try (Stream<Path> written = Files.list(draft)) {
                names = written.map(path -> path.getFileName().toString())
                        .sorted()
                        .toList();
            }
            for (String name : names) {
                Files.move(draft.resolve(name), out.resolve(name));
            }
            return names;
        } finally {
            PathUtils.deleteDirectory(draft);
        }
    }
}
