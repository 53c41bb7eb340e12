package org.nstar.platform.workflow.setup;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.series.ItemTable;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.forecasting.series.SeriesInfo;

/**
 * What an upload to a survey holds: values of many series, a table of items, or both.
 *
 * @param origin names the file of values in the audit trail
 * @param failures the series that could not be read
 * @param chosen series that nstar has already, to be added
 * @param notes whole sentences on how the files were understood
 */
public record SurveyFiles(
        String origin,
        List<SeriesFile> series,
        List<SeriesSet.Failure> failures,
        List<SeriesInfo> chosen,
        ItemTable items,
        List<String> notes) {
    public static final SurveyFiles NONE =
            new SurveyFiles("", List.of(), List.of(), List.of(), ItemTable.EMPTY, List.of());

    /**
     * A period that has not ended is left out, since half a month's sales would pass for a slump.
     *
     * @param usual the survey's, for a file that does not say what its dates stand for
     */
    public SurveyFiles withValues(Source source, Choices choices, Optional<Frequency> usual, Instant now) {
        SeriesSet read = read(source, choices, usual);
        if (read.series().size() > SurveyScope.MOST_SERIES) {
            throw new InvalidInputException(String.format(
                    Locale.US,
                    "%s has %,d series, and a survey may have up to %,d. Split it.",
                    source.name(),
                    read.series().size(),
                    SurveyScope.MOST_SERIES));
        }
        NavigableSet<Period> unfinished = new TreeSet<>();
        SeriesSet ended = read.map(file -> ended(file, now, unfinished));
        List<String> said = new ArrayList<>(ended.notes());
        if (!unfinished.isEmpty()) {
            said.add("Values from " + unfinished.first().inWords() + " on were left out, since it has not ended.");
        }
        return new SurveyFiles(source.name(), ended.series(), ended.failures(), chosen, items, said);
    }

    public SurveyFiles withItems(Source source, Choices choices) {
        ItemTable table = ItemTable.read(source, choices);
        return new SurveyFiles(
                origin,
                series,
                failures,
                chosen,
                table,
                Stream.concat(notes.stream(), table.notes().stream()).toList());
    }

    public SurveyFiles withChosen(List<SeriesInfo> existing) {
        return new SurveyFiles(origin, series, failures, existing, items, notes);
    }

    /** Gives series their own targets, by their labels. These prevail over those of the table of items. */
    public SurveyFiles withTargets(Map<String, Target> targets) {
        List<String> labels = List.copyOf(targets.keySet());
        List<ItemTable.Item> listed = items.of(labels, unmatched -> {});
        List<ItemTable.Item> rows = new ArrayList<>(items.items());
        rows.removeAll(listed);
        for (int i = 0; i < labels.size(); i++) {
            ItemTable.Item row = listed.get(i);
            rows.add(new ItemTable.Item(
                    labels.get(i),
                    Optional.ofNullable(targets.get(labels.get(i))),
                    row.weight(),
                    row.bounds(),
                    row.owner()));
        }
        return new SurveyFiles(
                origin, series, failures, chosen, new ItemTable(rows, items.columns(), items.notes()), notes);
    }

    public List<String> labels() {
        return Stream.concat(
                        chosen.stream().map(SeriesInfo::name), series.stream().map(SeriesFile::label))
                .distinct()
                .toList();
    }

    public List<Frequency> frequencies() {
        return Stream.concat(
                        chosen.stream().map(SeriesInfo::frequency),
                        series.stream().map(file -> file.series().frequency()))
                .distinct()
                .toList();
    }

    /** The latest period that most of the series reach. */
    public Optional<Period> latest() {
        return series.stream()
                .collect(Collectors.groupingBy(file -> file.series().last(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Period, Long>comparingByValue()
                        .thenComparing(count -> count.getKey().lastDay()))
                .map(Map.Entry::getKey);
    }

    private static SeriesSet read(Source source, Choices choices, Optional<Frequency> usual) {
        try {
            return SeriesFiles.readItems(source, choices);
        } catch (AmbiguousInputException doubt) {
            String frequency = usual.map(Frequency::label)
                    .filter(label -> doubt.choice() == Choice.FREQUENCY
                            && choices.get(Choice.FREQUENCY).isEmpty()
                            && doubt.options().stream()
                                    .anyMatch(option -> option.value().equals(label)))
                    .orElseThrow(() -> doubt);
            return SeriesFiles.readItems(source, choices.with(Choice.FREQUENCY, frequency));
        }
    }

    private static SeriesFile ended(SeriesFile file, Instant now, Set<Period> unfinished) {
        Period current = Period.containing(file.series().frequency(), LocalDate.ofInstant(now, ZoneOffset.MAX));
        if (file.series().last().isBefore(current) || !file.vintages().isEmpty()) {
            return file;
        }
        if (!file.series().first().isBefore(current)) {
            throw new InvalidInputException(
                    "Its first value is for " + file.series().first().inWords() + ", which has not ended.");
        }
        unfinished.add(current);
        return file.with(file.series().upTo(current.minus(1)));
    }
}
