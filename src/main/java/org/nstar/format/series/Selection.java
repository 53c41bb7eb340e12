package org.nstar.format.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Dates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Text;

/**
 * The series to read: one candidate, or several that are vintages of one series.
 *
 * @param vintages the date in each candidate's label, if they are vintages
 */
record Selection(String label, List<Candidate> candidates, Map<String, LocalDate> vintages) {
    private static final Pattern DATED = Pattern.compile("(.{0,200}?)[_ ,]{0,2}(?<!\\d)(\\d{8}|\\d{4}-\\d\\d-\\d\\d)");

    static Selection of(Grid grid, List<Candidate> candidates, Choices choices, Notes notes) {
        List<Selection> all = grouped(candidates);
        Optional<String> wanted = choices.get(Choice.COLUMN);
        if (wanted.isEmpty()) {
            if (all.size() > 1) {
                throw ask(grid.name() + " holds " + all.size() + " series.", all);
            }
            return all.get(0);
        }
        String name = wanted.get();
        List<Selection> matches = matching(all, name);
        if (matches.isEmpty()) {
            matches = matching(candidates.stream().map(Selection::single).toList(), name);
        }
        if (matches.isEmpty()) {
            List<Selection> near = all.stream()
                    .filter(series -> Text.fold(series.label).contains(Text.fold(name)))
                    .toList();
            throw ask(grid.name() + " has no series named " + Text.quote(name) + ".", near.isEmpty() ? all : near);
        }
        if (matches.size() > 1) {
            throw ask(grid.name() + " holds " + matches.size() + " series that fit " + Text.quote(name) + ".", matches);
        }
        if (!Text.key(matches.get(0).label).equals(Text.key(name))) {
            notes.add(Text.quote(name) + " picked the series " + Text.quote(matches.get(0).label) + ".");
        }
        return matches.get(0);
    }

    boolean columnsAreVintages() {
        return !vintages.isEmpty();
    }

    private static Selection single(Candidate candidate) {
        return new Selection(candidate.label(), List.of(candidate), Map.of());
    }

    /** Labels that differ only in a final date, like {@code PAYEMS_20210205}, are vintages. */
    static List<Selection> grouped(List<Candidate> candidates) {
        Map<String, LocalDate> dates = new HashMap<>();
        Map<String, List<Candidate>> byStem = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            Matcher dated = DATED.matcher(candidate.label());
            Optional<Dates.Reading> date = dated.matches() ? Dates.parse(dated.group(2)) : Optional.empty();
            if (date.isEmpty()) {
                return candidates.stream().map(Selection::single).toList();
            }
            dates.put(candidate.label(), date.get().either().day());
            byStem.computeIfAbsent(dated.group(1).isEmpty() ? "value" : dated.group(1), stem -> new ArrayList<>())
                    .add(candidate);
        }
        return byStem.entrySet().stream()
                .map(stem -> new Selection(stem.getKey(), stem.getValue(), dates))
                .toList();
    }

    /** Those that fit by the strictest rule that any fits: the label, any name, or each of several names or codes. */
    private static List<Selection> matching(List<Selection> all, String name) {
        Stream<Predicate<Selection>> rules = Stream.of(
                series -> series.label.equals(name),
                series -> Text.fold(series.label).equals(Text.fold(name)),
                series -> series.answersTo(name, false),
                series -> Stream.of(name.split(",", -1)).allMatch(part -> series.answersTo(part, true)));
        return rules.map(rule -> all.stream().filter(rule).toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean answersTo(String name, boolean byCode) {
        return candidates.stream().allMatch(candidate -> candidate.answersTo(name, byCode));
    }

    private static AmbiguousInputException ask(String problem, List<Selection> options) {
        return new AmbiguousInputException(
                Choice.COLUMN,
                problem,
                options.stream().map(series -> Option.of(series.label)).toList());
    }
}
