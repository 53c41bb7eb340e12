package org.nstar.platform.forecasting.series;

import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.engine.series.Series;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.outbound.Reply;

/**
 * The values that a file or a feed gave.
 *
 * @param vintages the whole series as it stood at the end of each day, in UTC; empty if the publisher dated nothing
 * @param notes whole sentences on how the values were understood
 * @param fallback a sentence, if a feed had to make do with a poorer source
 */
public record Delivery(
        Series latest, NavigableMap<LocalDate, Series> vintages, List<String> notes, Optional<String> fallback) {
    public static Delivery read(Source source, Choices choices) {
        SeriesFile file = SeriesFiles.read(source, choices);
        NavigableMap<LocalDate, Series> vintages = new TreeMap<>();
        file.vintages().forEach(vintage -> vintages.put(vintage.date(), vintage.series()));
        return new Delivery(file.series(), vintages, file.notes(), Optional.empty());
    }

    /** Reads a downloaded file. The remedy is given if the server refused the request. */
    public static Delivery read(String origin, Reply reply, Choices choices, String remedy) {
        if (!reply.succeeded()) {
            throw FeedException.refused(origin, reply, remedy);
        }
        if (reply.text().isBlank()) {
            throw FeedException.empty(origin);
        }
        return read(Source.of(origin, reply.body()), choices);
    }

    public Delivery withFallback(String sentence) {
        return new Delivery(latest, vintages, notes, Optional.of(sentence));
    }
}
