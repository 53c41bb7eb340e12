package org.nstar.format.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.WeekNames;

/** Settles whose numbers a file's weeks bear. ISO and the CDC differ by one in some years, and in which have 53. */
public final class NumberedWeeks {
    private static final List<AmbiguousInputException.Option> OPTIONS = List.of(
            new AmbiguousInputException.Option("iso", "ISO weeks, from Monday"),
            new AmbiguousInputException.Option("cdc", "the CDC's weeks, from Sunday"));

    private NumberedWeeks() {}

    /**
     * ISO's, unless somebody chose, the heading names the CDC's, or one of the weeks exists only there.
     *
     * @param stamps each as it reads alone
     */
    public static WeekNames of(Stream<Stamp> stamps, String heading, Choices choices, Notes notes) {
        if (choices.get(Choice.WEEKS).isPresent()) {
            String chosen = choices.require(Choice.WEEKS, "Weeks are numbered in one of two ways.", OPTIONS);
            return WeekNames.valueOf(chosen.toUpperCase(Locale.ROOT));
        }
        if (!TimeNames.isCdcWeek(heading) && stamps.noneMatch(stamp -> stamp.weeks() == WeekNames.CDC)) {
            return WeekNames.ISO;
        }
        notes.add("The weeks were read as the CDC's, which start on Sunday.");
        return WeekNames.CDC;
    }

    /** The week with the same year and number in that numbering; empty if there is none. Other stamps stay. */
    public static Optional<Stamp> renumbered(Stamp stamp, WeekNames names) {
        if (stamp.frequency() != Frequency.WEEKLY || stamp.weeks() == names) {
            return Optional.of(stamp);
        }
        Period week = stamp.in(Frequency.WEEKLY);
        return new YearPart(Frequency.WEEKLY, week.weekNumber())
                .of(week.middleOfWeek().getYear(), names)
                .map(Stamp::of);
    }

    /** The stamps of these rows, with all their weeks in one numbering. */
    public static List<Stamp> alike(
            List<Stamp> stamps, Grid grid, int column, List<Integer> rows, Choices choices, Notes notes) {
        if (stamps.stream().noneMatch(stamp -> stamp.frequency() == Frequency.WEEKLY)) {
            return stamps;
        }
        WeekNames names = of(stamps.stream(), DateColumn.heading(grid, column, rows.get(0)), choices, notes);
        Map<Stamp, Optional<Stamp>> known = new HashMap<>();
        return IntStream.range(0, stamps.size())
                .mapToObj(i -> known.computeIfAbsent(stamps.get(i), stamp -> renumbered(stamp, names))
                        .orElseThrow(() -> grid.problem(
                                rows.get(i),
                                column,
                                stamps.get(i)
                                                .in(Frequency.WEEKLY)
                                                .middleOfWeek()
                                                .getYear() + " has no week 53 among " + names
                                        + " weeks. Give each week's date instead of its number.")))
                .toList();
    }
}
