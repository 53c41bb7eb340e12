package org.nstar.format.series;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.nstar.engine.InvalidInputException;

/**
 * Every series of a file.
 *
 * @param series in the file's order, each with a label of its own and the notes that are about it alone
 * @param failures the series that could not be read
 * @param notes whole sentences that hold for all of the series
 */
public record SeriesSet(List<SeriesFile> series, List<Failure> failures, List<String> notes) {
    /** A series that could not be read. {@code problem} gives the cause, with its place in the file, and the remedy. */
    public record Failure(String series, String problem) {
        public static Failure of(String series, InvalidInputException cause) {
            return new Failure(series, Objects.requireNonNullElse(cause.getMessage(), ""));
        }
    }

    /** A note that every series has is said once, for the file. */
    static SeriesSet sharingNotes(List<SeriesFile> series, List<Failure> failures, List<String> ofFile) {
        Set<String> shared = new LinkedHashSet<>(series.get(0).notes());
        series.forEach(one -> shared.retainAll(one.notes()));
        Set<String> notes = new LinkedHashSet<>(ofFile);
        notes.addAll(shared);
        return new SeriesSet(
                series.stream().map(one -> one.withoutNotes(notes)).toList(),
                List.copyOf(failures),
                List.copyOf(notes));
    }

    /** Changes each series. One that the change refuses becomes a failure. */
    public SeriesSet map(UnaryOperator<SeriesFile> change) {
        List<SeriesFile> changed = new ArrayList<>();
        List<Failure> failed = new ArrayList<>(failures);
        for (SeriesFile one : series) {
            try {
                changed.add(change.apply(one));
            } catch (InvalidInputException e) {
                failed.add(Failure.of(one.label(), e));
                if (failed.size() == failures.size() + series.size()) {
                    throw e;
                }
            }
        }
        return new SeriesSet(List.copyOf(changed), List.copyOf(failed), notes);
    }
}
