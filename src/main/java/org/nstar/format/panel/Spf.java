package org.nstar.format.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Table;

/**
 * A sheet of the Survey of Professional Forecasters. Column 1 of a variable is the quarter before the survey, which is
 * the origin; columns 2 to 6 are the five quarters after it.
 */
record Spf(Table table, String variable) {
    private static final String NAME = "Survey of Professional Forecasters";
    private static final String LAYOUT = "Use the workbook as the Philadelphia Fed publishes it.";
    private static final Set<String> ANNUALISED_GROWTH = Set.of("CPI", "CORECPI", "PCE", "COREPCE");
    /** Percentages, whose levels stay comparable. Indices and dollar amounts change their base. */
    private static final Set<String> NEVER_REBASED = Set.of("UNEMP", "TBILL", "TBOND", "BOND", "BAABOND");

    static Optional<Spf> find(Grid grid) {
        return Table.find(grid, table -> table.has("year") && table.has("quarter"))
                .flatMap(table -> table.keys().stream()
                        .filter(key -> key.matches("[a-z]+1"))
                        .map(key -> key.substring(0, key.length() - 1))
                        .filter(stem -> table.has(stem + 2) && table.has(stem + 5))
                        .findFirst()
                        .map(stem -> new Spf(table, stem.toUpperCase(Locale.ROOT))));
    }

    void read(PanelTarget wanted, PanelBuilder responses) {
        Grid grid = table.grid();
        int quarters = wanted.months(grid, NAME, List.of(3, 6, 9, 12, 15)) / 3;
        if (!NEVER_REBASED.contains(variable)) {
            wanted.requireRatio(grid, variable);
        }
        boolean growth = ANNUALISED_GROWTH.contains(variable);
        responses
                .notes()
                .add("Read as " + variable + " in the " + NAME + ", from " + variable + (growth ? 2 : 1) + " to "
                        + variable + (quarters + 1) + ". Each origin is the last "
                        + wanted.frequency().unit() + " before the survey's quarter.");
        if (wanted.frequency() == Frequency.MONTHLY) {
            responses
                    .notes()
                    .add("The survey asks about a quarter's mean, which stands in for the quarter's last month.");
        }
        List<Integer> rows = table.rows(responses.notes());
        double[] years = responses.numbers(table.require("year", LAYOUT), rows);
        double[] surveyQuarters = responses.numbers(table.require("quarter", LAYOUT), rows);
        List<double[]> path = new ArrayList<>();
        for (int k = 1; k <= quarters + 1; k++) {
            path.add(responses.numbers(table.require(variable + k, LAYOUT), rows));
        }
        OptionalInt id = table.column("id");
        for (int i = 0; i < rows.size(); i++) {
            Period survey = survey(rows.get(i), years[i], surveyQuarters[i]);
            double forecast = growth
                    ? compounded(path.subList(1, path.size()), i, wanted)
                    : wanted.target().between(path.get(0)[i], path.get(quarters)[i]);
            responses.add(
                    rows.get(i),
                    Period.containing(wanted.frequency(), survey.minus(1).lastDay()),
                    id,
                    forecast);
        }
    }

    private Period survey(int row, double year, double quarter) {
        if (!(year >= 1900 && year < 2200 && year % 1 == 0 && quarter >= 1 && quarter <= 4 && quarter % 1 == 0)) {
            throw table.grid()
                    .problem(
                            row,
                            table.require("year", LAYOUT),
                            "the survey needs a year and a quarter from 1 to 4. Correct them.");
        }
        return Period.quarter((int) year, (int) quarter);
    }

    private static double compounded(List<double[]> annualised, int index, PanelTarget wanted) {
        double logChange = 0;
        for (double[] rates : annualised) {
            logChange += (wanted.converted() ? Target.LOG_CHANGE.fromAsked(rates[index]) : rates[index]) / 4;
        }
        return wanted.target() == Target.LOG_CHANGE ? logChange : Target.LOG_CHANGE.toAsked(logChange);
    }
}
