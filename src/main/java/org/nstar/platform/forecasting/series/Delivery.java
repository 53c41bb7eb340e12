package org.nstar.platform.forecasting.series;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.memory.FileMemory;
import org.nstar.platform.outbound.Reply;

/**
 * The values that a file or a feed gave.
 *
 * @param vintages the whole series as it stood at the end of each day, in UTC; empty if the publisher dated nothing
 * @param notes whole sentences on how the values were understood
 * @param fallback a sentence, if a feed had to make do with a poorer source
 * @param provisional the periods whose latest value the publisher marks as an estimate
 */
public record Delivery(
        Series latest,
        NavigableMap<LocalDate, Series> vintages,
        List<String> notes,
        Optional<String> fallback,
        Set<Period> provisional) {
    public Delivery(
            Series latest, NavigableMap<LocalDate, Series> vintages, List<String> notes, Optional<String> fallback) {
        this(latest, vintages, notes, fallback, Set.of());
    }

    public static Delivery read(Source source, Choices choices) {
        return of(SeriesFiles.read(source, choices));
    }

    public static Delivery of(SeriesFile file) {
        NavigableMap<LocalDate, Series> vintages = new TreeMap<>();
        file.vintages().forEach(vintage -> vintages.put(vintage.date(), vintage.series()));
        return new Delivery(file.series(), vintages, file.notes(), Optional.empty());
    }

    /** Reads a downloaded file. The remedy is given if the server refused the request. */
    public static Delivery read(String origin, Reply reply, Choices choices, String remedy) {
        if (!reply.succeeded()) {
            throw FeedException.refused(origin, reply, remedy);
        }
        byte[] body = reply.body();
        if (IntStream.range(0, body.length).allMatch(i -> Character.isWhitespace(body[i]))) {
            throw FeedException.empty(origin);
        }
        Source file = Source.of(origin, body);
        try (FileMemory.Reservation unused = FileMemory.HEAP.reserve(FileMemory.neededFor(file))) {
            return read(file, choices);
        }
    }

    public Delivery withFallback(String sentence) {
        return new Delivery(latest, vintages, notes, Optional.of(sentence), provisional);
    }

    public Delivery withProvisional(Set<Period> periods) {
        Delivery marked = new Delivery(latest, vintages, notes, fallback, periods);
        return periods.isEmpty()
                ? marked
                : marked.withNote("The publisher marks the value for "
                        + Collections.max(periods).inWords()
                        + " as provisional. Such a value counts as a first release. To wait for the final one, let"
                        + " the question settle on a later release.");
    }

    public Delivery withNote(String sentence) {
        List<String> all = Stream.concat(notes.stream(), Stream.of(sentence)).toList();
        return new Delivery(latest, vintages, all, fallback, provisional);
    }
}
