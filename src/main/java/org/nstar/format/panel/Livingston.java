package org.nstar.format.panel;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Choices;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Table;

/**
 * A sheet of the Livingston Survey, which asks for levels: in the survey's month ({@code ZM}, from 1992) and 6 and 12
 * months on. The index base changes between surveys, so a change is only ever taken within one row.
 */
record Livingston(Table table, String variable) {
    private static final String NAME = "Livingston Survey";
    private static final String LAYOUT = "Use the workbook as the Philadelphia Fed publishes it.";
    private static final Set<String> NEVER_REBASED = Set.of("UNPR", "PRIME", "TBOND", "TBILL");
    /** Monthly statistics, whose base period ({@code BP}) lies two months before the survey. */
    private static final Set<String> MONTHLY_BASE = Set.of("CPI", "PPI", "IP", "UNPR");

    private static final int BASE_LAG = 2;

    static Optional<Livingston> find(Grid grid) {
        return Table.find(grid, table -> table.has("date"))
                .flatMap(table -> table.keys().stream()
                        .filter(key -> key.endsWith("bp"))
                        .map(key -> key.substring(0, key.length() - 2))
                        .filter(stem -> table.has(stem + "12m"))
                        .findFirst()
                        .map(stem -> new Livingston(table, stem.toUpperCase(Locale.ROOT))));
    }

    void read(PanelTarget wanted, Choices choices, PanelBuilder responses) {
        Grid grid = table.grid();
        int months = wanted.months(grid, NAME, List.of(6, 12));
        if (!NEVER_REBASED.contains(variable)) {
            wanted.requireRatio(grid, variable);
        }
        responses
                .notes()
                .add("Read as " + variable + " in the " + NAME + ", " + months + " months ahead. Each origin is the "
                        + wanted.frequency().unit() + " of the survey.");
        List<Integer> rows = table.rows(responses.notes());
        List<Period> surveys = DateColumn.periods(
                grid, table.require("date", LAYOUT), rows, Frequency.MONTHLY, choices, responses.notes());
        double[] base = responses.numbers(table.require(variable + "_BP", LAYOUT), rows);
        double[] now = responses.numbers(table.require(variable + "_ZM", LAYOUT), rows);
        double[] ahead = responses.numbers(table.require(variable + "_" + months + "M", LAYOUT), rows);
        OptionalInt id = table.column("id");
        for (int i = 0; i < rows.size(); i++) {
            double forecast = wanted.target().between(now[i], ahead[i]);
            if (Double.isNaN(forecast) && MONTHLY_BASE.contains(variable)) {
                forecast = fromBase(wanted.target(), base[i], ahead[i], months);
                responses
                        .notes()
                        .add(
                                "Where the survey's own month was not forecast, the change from the base period was scaled from "
                                        + (months + BASE_LAG) + " months to " + months + ".");
            }
            responses.add(
                    rows.get(i),
                    Period.containing(wanted.frequency(), surveys.get(i).firstDay()),
                    id,
                    forecast);
        }
    }

    private static double fromBase(Target target, double base, double ahead, int months) {
        double share = (double) months / (months + BASE_LAG);
        return target.isRatio() ? target.between(1, Math.pow(ahead / base, share)) : share * (ahead - base);
    }
}
