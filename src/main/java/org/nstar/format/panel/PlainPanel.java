package org.nstar.format.panel;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;

/** The columns {@code origin,forecaster,forecast}, with {@code question} and {@code excluded} as an export adds them. */
final class PlainPanel {
    private static final String COLUMNS =
            "A panel has the columns origin, forecaster and forecast, or is a workbook of the SPF or the Livingston Survey.";
    private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1", "wahr", "ja", "vrai", "oui");
    private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0", "falsch", "nein", "faux", "non");

    private PlainPanel() {}

    static boolean fits(Grid grid) {
        return Table.find(grid, table -> table.has("origin") && ForecastColumns.areIn(table))
                .isPresent();
    }

    static void read(Grid grid, PanelTarget wanted, Choices choices, PanelBuilder responses) {
        Table table = Table.closest(grid, "origin", "forecaster", "forecast");
        int origin = table.require("origin", COLUMNS);
        int forecaster = table.require("forecaster", COLUMNS);
        if (!ForecastColumns.areIn(table)) {
            table.require("forecast", COLUMNS);
        }
        Notes notes = responses.notes();
        List<Integer> rows = included(table, ofOneQuestion(table, table.rows(notes), choices), notes);
        if (ForecastColumns.holdsDistributions(table) || isOfSurvey(table)) {
            rows = atHorizon(table, rows, wanted.horizon());
        }
        List<Period> origins = DateColumn.periods(grid, origin, rows, wanted.frequency(), choices, notes);
        new ForecastColumns(table, rows, responses)
                .read(Collections.nCopies(rows.size(), PanelBuilder.Asked.ONLY), origins, forecaster);
    }

    private static boolean isOfSurvey(Table table) {
        return table.has("series") && table.has("horizon") && !table.has("question");
    }

    /** Files of distributions and of surveys often hold several horizons. */
    private static List<Integer> atHorizon(Table table, List<Integer> rows, int horizon) {
        OptionalInt column = table.column("horizon");
        List<Integer> wanted = rows.stream()
                .filter(row -> column.isEmpty()
                        || table.grid().text(row, column.getAsInt()).matches(horizon + "([.,]0+)?"))
                .toList();
        if (wanted.isEmpty() && column.isPresent()) {
            throw new InvalidInputException(
                    table.grid().name() + " has no row for the horizon " + horizon + ". Check its column 'horizon'.");
        }
        return wanted;
    }

    private static List<Integer> ofOneQuestion(Table table, List<Integer> rows, Choices choices) {
        OptionalInt column = isOfSurvey(table) ? table.column("series") : table.column("question");
        if (column.isEmpty()) {
            return rows;
        }
        Grid grid = table.grid();
        List<Option> questions = rows.stream()
                .map(row -> grid.text(row, column.getAsInt()))
                .distinct()
                .sorted()
                .map(Option::of)
                .toList();
        if (questions.size() == 1 && choices.get(Choice.QUESTION).isEmpty()) {
            return rows;
        }
        String problem = grid.name() + " holds responses to "
                + (questions.size() == 1 ? "one question." : questions.size() + " questions.");
        String question = choices.require(Choice.QUESTION, problem, questions);
        return rows.stream()
                .filter(row -> grid.text(row, column.getAsInt()).equals(question))
                .toList();
    }

    static List<Integer> included(Table table, List<Integer> rows, Notes notes) {
        OptionalInt column = table.column("excluded");
        if (column.isEmpty()) {
            return rows;
        }
        List<Integer> included = rows.stream()
                .filter(row -> !isTrue(table.grid(), row, column.getAsInt()))
                .toList();
        if (included.size() < rows.size()) {
            notes.add("Responses marked as excluded were left out: " + (rows.size() - included.size()) + ".");
        }
        return included;
    }

    private static boolean isTrue(Grid grid, int row, int column) {
        String word = Text.fold(grid.text(row, column));
        if (!TRUE.contains(word)
                && !FALSE.contains(word)
                && !grid.cell(row, column).isMissing()) {
            throw grid.problem(
                    row,
                    column,
                    Text.quote(word) + " does not say whether the response is excluded. Write true or false.");
        }
        return TRUE.contains(word);
    }
}
