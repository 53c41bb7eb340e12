package org.nstar.format.panel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.backtest.SurveyBacktest;
import org.nstar.engine.backtest.SurveyOptions;
import org.nstar.engine.backtest.SurveySeries;
import org.nstar.engine.backtest.Vintages;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.series.ItemTable;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.Choices;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.Source;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;

/**
 * A survey's past responses: the columns {@code series,origin,horizon,forecaster,forecast}, in each target's unit.
 *
 * @param panels by series and horizon
 * @param notes whole sentences on how the file was understood
 */
public record SurveyPanel(SortedMap<String, SortedMap<Integer, Panel>> panels, List<String> notes) {
    private static final String COLUMNS =
            "A survey's panel has the columns series, origin, horizon, forecaster and forecast.";

    /** The frequency is that of the series, and so of the origins. */
    public static SurveyPanel read(Source source, Frequency frequency, Choices choices) {
        Grid grid = Grids.choose(source, choices, PlainPanel::fits);
        Table table = Table.closest(grid, "series", "origin", "horizon", "forecaster", "forecast");
        int series = table.column("series", "unique_id", "item").orElseGet(() -> table.require("series", COLUMNS));
        int origin = table.require("origin", COLUMNS);
        int horizon = table.require("horizon", COLUMNS);
        int forecaster = table.require("forecaster", COLUMNS);
        if (!ForecastColumns.areIn(table)) {
            table.require("forecast", COLUMNS);
        }
        PanelBuilder responses = new PanelBuilder(grid, choices);
        List<Integer> rows = PlainPanel.included(table, table.rows(responses.notes()), responses.notes());
        List<Period> origins = DateColumn.periods(grid, origin, rows, frequency, choices, responses.notes());
        new ForecastColumns(table, rows, responses)
                .read(
                        rows.stream()
                                .map(row -> asked(grid, row, series, horizon))
                                .toList(),
                        origins,
                        forecaster);
        SortedMap<String, SortedMap<Integer, Panel>> panels = new TreeMap<>();
        responses
                .entries()
                .forEach((asked, entries) -> panels.computeIfAbsent(asked.series(), name -> new TreeMap<>())
                        .put(asked.horizon(), new Panel(entries, List.of())));
        if (panels.isEmpty()) {
            throw new InvalidInputException(
                    grid.name() + " has no forecast that can be used. Check that its forecasts are filled in.");
        }
        Text.noteLookalikes(panels.keySet(), responses.notes());
        return new SurveyPanel(panels, responses.notes().toList());
    }

    /**
     * A backtest of the series that this panel has responses for.
     *
     * @param target of a series that the table of items gives none
     * @param horizons those to replay; all of the panel's if empty
     */
    public SurveyBacktest backtest(
            SeriesSet data,
            ItemTable items,
            Target target,
            Collection<Integer> horizons,
            SurveyOptions options,
            TrainingContext training) {
        Map<String, ItemTable.Item> listed =
                items.items().stream().collect(Collectors.toMap(ItemTable.Item::series, item -> item));
        List<SurveySeries> survey = new ArrayList<>();
        List<String> unasked = new ArrayList<>();
        Set<String> unknown = new TreeSet<>(panels.keySet());
        unknown.addAll(listed.keySet());
        for (SeriesFile series : data.series()) {
            unknown.remove(series.label());
            SortedMap<Integer, Panel> asked = new TreeMap<>(panels.getOrDefault(series.label(), new TreeMap<>()));
            asked.keySet().removeIf(horizon -> !horizons.isEmpty() && !horizons.contains(horizon));
            ItemTable.Item item = listed.getOrDefault(series.label(), ItemTable.Item.unlisted(series.label()));
            if (asked.isEmpty()) {
                unasked.add(Text.quote(series.label()));
            } else {
                survey.add(new SurveySeries(
                        series.label(),
                        new Vintages(series.releases()),
                        item.target().orElse(target),
                        item.weight(),
                        item.bounds(),
                        asked));
            }
        }
        if (survey.isEmpty()) {
            throw new InvalidInputException("The panel has no response to any of the series"
                    + (horizons.isEmpty() ? "" : " at these horizons") + ". It names " + quoted(panels.keySet())
                    + ", and the series are " + Text.list(unasked) + ".");
        }
        List<String> said = new ArrayList<>(notes);
        said.addAll(items.notes());
        for (SeriesSet.Failure failure : data.failures()) {
            unknown.remove(failure.series());
            said.add(Text.quote(failure.series()) + " was left out. " + failure.problem());
        }
        if (!unasked.isEmpty()) {
            said.add("Left out for lack of responses: " + Text.list(unasked) + ".");
        }
        List<String> absent = horizons.stream()
                .filter(horizon ->
                        survey.stream().noneMatch(series -> series.panels().containsKey(horizon)))
                .map(String::valueOf)
                .toList();
        if (!absent.isEmpty()) {
            said.add("Horizons left out for lack of responses: " + Text.list(absent) + ".");
        }
        if (!unknown.isEmpty()) {
            said.add("Left out for lack of a series of that name: " + quoted(unknown) + ".");
        }
        return new SurveyBacktest(survey, said, options, training);
    }

    private static String quoted(Collection<String> names) {
        return Text.list(names.stream().map(Text::quote).toList());
    }

    private static PanelBuilder.Asked asked(Grid grid, int row, int series, int horizon) {
        if (grid.cell(row, series).isBlank()) {
            throw grid.problem(row, series, "the row names no series. Fill it in, or remove the row.");
        }
        // A spreadsheet or pandas can turn 3 into 3.0.
        String periods = grid.text(row, horizon).replaceFirst("[.,]0+$", "");
        if (!periods.matches("0*[1-9]\\d{0,2}")) {
            throw grid.problem(
                    row,
                    horizon,
                    Text.quote(grid.text(row, horizon))
                            + " is no horizon. Give the periods ahead of the origin, from 1 to 999.");
        }
        return new PanelBuilder.Asked(grid.text(row, series), Integer.parseInt(periods));
    }
}
