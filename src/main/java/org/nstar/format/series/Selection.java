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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Dates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Text;
import org.nstar.format.table.Views;

/**
 * The series to read: one candidate, or several that are vintages of one series.
 *
 * @param vintages the date in each candidate's label, if they are vintages
 */
record Selection(String label, List<Candidate> candidates, Map<String, LocalDate> vintages) {
    private static final Pattern DATED = Pattern.compile("(.{0,200}?)[_ ,]{0,2}(?<!\\d)(\\d{8}|\\d{4}-\\d\\d-\\d\\d)");

    private static final int MOST_OPTIONS = 20_000;

    static Selection of(Grid grid, List<Candidate> candidates, Choices choices, Notes notes) {
        List<Selection> all = grouped(grid, candidates);
        Optional<String> wanted = choices.get(Choice.COLUMN);
        if (wanted.isEmpty()) {
            if (all.size() > 1) {
                throw ask(grid, grid.name() + " holds " + all.size() + " series.", all);
            }
            return all.get(0);
        }
        String name = wanted.get();
        List<Selection> matches = matching(all, name);
        if (matches.isEmpty()) {
            matches = all.size() == candidates.size() && !all.get(0).columnsAreVintages()
                    ? matches
                    : matching(singly(candidates), name);
        }
        if (matches.isEmpty()) {
            List<Selection> near = where(all, series -> Text.fold(series.label).contains(Text.fold(name)));
            throw ask(
                    grid, grid.name() + " has no series named " + Text.quote(name) + ".", near.isEmpty() ? all : near);
        }
        if (matches.size() > 1) {
            throw ask(
                    grid,
                    grid.name() + " holds " + matches.size() + " series that fit " + Text.quote(name) + ".",
                    matches);
        }
        if (!Text.key(matches.get(0).label).equals(Text.key(name))) {
            notes.add(Text.quote(name) + " picked the series " + Text.quote(matches.get(0).label) + ".");
        }
        return matches.get(0);
    }

    boolean columnsAreVintages() {
        return !vintages.isEmpty();
    }

    private static List<Selection> singly(List<Candidate> candidates) {
        return Views.of(
                candidates.size(), i -> new Selection(candidates.get(i).label(), List.of(candidates.get(i)), Map.of()));
    }

    private static List<Selection> where(List<Selection> all, Predicate<Selection> test) {
        IntList found = IntList.of(IntStream.range(0, all.size()).filter(i -> test.test(all.get(i))));
        return Views.of(found.size(), i -> all.get(found.at(i)));
    }

    /** Labels that differ only in a final date, like {@code PAYEMS_20210205}, are vintages. */
    static List<Selection> grouped(Grid grid, List<Candidate> candidates) {
        Map<String, LocalDate> dates = new HashMap<>();
        Map<String, List<Candidate>> byStem = new LinkedHashMap<>();
        for (Candidate candidate : candidates) {
            Matcher dated = DATED.matcher(candidate.label());
            Optional<Dates.Reading> date = dated.matches() ? Dates.parse(dated.group(2)) : Optional.empty();
            if (date.isEmpty()) {
                return singly(candidates);
            }
            dates.put(candidate.label(), date.get().either().day());
            Limits.checkSeries(grid.name(), dates.size());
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
        return rules.map(rule -> where(all, rule))
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean answersTo(String name, boolean byCode) {
        return candidates.stream().allMatch(candidate -> candidate.answersTo(name, byCode));
    }

    private static AmbiguousInputException ask(Grid grid, String problem, List<Selection> options) {
        List<String> labels =
                Header.kept(grid, Views.of(Math.min(options.size(), MOST_OPTIONS), i -> options.get(i).label));
        return new AmbiguousInputException(
                Choice.COLUMN, problem, labels.stream().map(Option::of).toList());
    }
}
