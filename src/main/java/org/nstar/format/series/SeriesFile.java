package org.nstar.format.series;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/**
 * A series as a file holds it.
 *
 * @param label what the file calls it
 * @param series the latest vintage
 * @param vintages oldest first; empty where the file does not say when its values became known
 * @param notes whole sentences on how the file was understood
 */
public record SeriesFile(String label, Series series, List<Vintage> vintages, List<String> notes) {
    /** The whole series as it stood on a day. */
    public record Vintage(LocalDate date, Series series) {}

    /** The series at each vintage, oldest first; or the latest alone, where the file has no vintages. */
    public List<Series> releases() {
        return vintages.isEmpty()
                ? List.of(series)
                : vintages.stream().map(Vintage::series).toList();
    }

    /** Without the periods that end before {@code day}, and without the vintages that this leaves empty. */
    public SeriesFile since(LocalDate day) {
        Period start = Period.containing(series.frequency(), day);
        List<Vintage> kept = vintages.stream()
                .filter(vintage -> !vintage.series().last().isBefore(start))
                .map(vintage -> new Vintage(vintage.date(), vintage.series().since(start)))
                .toList();
        return new SeriesFile(label, series.since(start), kept, notes);
    }

    /** With another vintage as the series. */
    public SeriesFile with(Series vintage) {
        return new SeriesFile(label, vintage, vintages, notes);
    }

    SeriesFile withoutNotes(Set<String> said) {
        return new SeriesFile(
                label,
                series,
                vintages,
                notes.stream().filter(note -> !said.contains(note)).toList());
    }

    /** The last vintage published on or before {@code day}. */
    public Series asOf(LocalDate day) {
        if (vintages.isEmpty()) {
            throw new InvalidInputException(
                    "The file does not say when its values became known. Use one with vintages.");
        }
        return vintages.stream()
                .filter(vintage -> !vintage.date().isAfter(day))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new InvalidInputException("The file's first vintage is of "
                        + vintages.get(0).date() + ". Choose that day or a later one."))
                .series();
    }
}
