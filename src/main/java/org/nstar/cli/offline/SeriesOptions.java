package org.nstar.cli.offline;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.format.table.Text;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a series. */
final class SeriesOptions {
    private static final int MOST_NOTES_SHOWN = 10;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Mixin
    private FileOptions file;

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description =
                    "The series to read, by the label of its column or row. With --all, the one column of numbers to read.")
    private @Nullable String column;

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "Total order lines by the labels in this column, or all together with 'none'.")
    private @Nullable String by;

    @Option(
            names = "--date-column",
            paramLabel = "NAME",
            description = "The column that dates the rows, where several hold dates.")
    private @Nullable String dateColumn;

    @Option(names = "--since", paramLabel = "PERIOD", description = "Drop the observations before this period.")
    private @Nullable Period since;

    @Option(
            names = "--frequency",
            paramLabel = "NAME",
            description =
                    "weekly, monthly, quarterly or annual. Default: the file's finest, or monthly for daily data.")
    private @Nullable String frequency;

    @Option(
            names = "--reduce",
            paramLabel = "HOW",
            description = "mean, last or sum: how daily or other finer values become one for each period.")
    private @Nullable String reduce;

    /** The latest vintage. Notes on how the file was understood go to standard error. */
    Series read(Path path) {
        return readFile(path).series();
    }

    /** As {@link #read}, with the label and the vintages. */
    SeriesFile readFile(Path path) {
        SeriesFile read = shortened(SeriesFiles.read(Source.of(path), choices()));
        remark(path, read.notes());
        return read;
    }

    /** Every series. The file's notes, a few of the series' own and each series that failed go to standard error. */
    SeriesSet readAll(Path path) {
        return readAll(path, UnaryOperator.identity());
    }

    /** As {@link #readAll(Path)}, after a change to each series that may refuse it. */
    SeriesSet readAll(Path path, UnaryOperator<SeriesFile> change) {

        SeriesSet whole = SeriesFiles.readAll(Source.of(path), choices());
        SeriesSet read = whole.map(this::shortened).map(change);
        List<String> own = read.series().stream()
                .flatMap(one -> one.notes().stream().map(note -> one.label() + ": " + note))
                .toList();
        remark(path, read.notes());
        remark(path, own.subList(0, Math.min(own.size(), MOST_NOTES_SHOWN)));
        if (own.size() > MOST_NOTES_SHOWN) {
            remark(path, List.of("`nstar read --all --json` lists all " + own.size() + " notes on single series."));
        }
        remark(
                path,
                read.failures().stream()
                        .map(failure -> Text.quote(failure.series()) + " was left out. " + failure.problem())
                        .toList());
        return read;
    }

    private SeriesFile shortened(SeriesFile whole) {
        return since == null ? whole : whole.since(since.weeks().areDates() ? since.date() : since.firstDay());
    }

    private Choices choices() {
        return file.choices()
                .with(Choice.COLUMN, column)
                .with(Choice.BY, by)
                .with(Choice.DATE_COLUMN, dateColumn)
                .with(Choice.FREQUENCY, frequency)
                .with(Choice.REDUCE, reduce);
    }

    private void remark(Path path, List<String> sentences) {
        PrintWriter err = command.commandLine().getErr();
        sentences.forEach(sentence -> err.println(path.getFileName() + ": " + sentence));
        err.flush();
    }

    /** For the other files of the same command, such as a panel. */
    Choices fileChoices() {
        return file.choices();
    }
}
