package org.nstar.format.panel;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.Source;

/** Reads past responses: a plain panel, nstar's own export, or a workbook of the SPF or the Livingston Survey. */
public final class PanelFiles {
    /** The one forecaster of a survey file that holds means or medians. */
    public static final String CONSENSUS = "consensus";

    private PanelFiles() {}

    /**
     * The responses in the target's unit.
     *
     * @param frequency of the series, and so of the origins
     * @param horizon in periods of that frequency
     */
    public static Panel read(Source source, Frequency frequency, Target target, int horizon) {
        return read(source, frequency, target, horizon, Choices.NONE);
    }

    public static Panel read(Source source, Frequency frequency, Target target, int horizon, Choices choices) {
        return read(source, new PanelTarget(frequency, target, horizon, true), choices);
    }

    /** Log changes as Miyoshi and Matsubara (2018) took them: the SPF's annualised rates averaged as they stand. */
    public static Panel readUnconverted(Source source, Frequency frequency, int horizon) {
        return read(source, new PanelTarget(frequency, Target.LOG_CHANGE, horizon, false), Choices.NONE);
    }

    /** Whether the panel holds a survey's consensus, which says nothing of how individuals differ. */
    public static boolean isConsensus(Panel panel) {
        return panel.entries().stream().allMatch(entry -> entry.forecaster().equals(CONSENSUS));
    }

    private static Panel read(Source source, PanelTarget wanted, Choices choices) {
        List<Grid> sheets = Grids.read(source, choices);
        Grid grid = Grids.choose(source, sheets, withDefaultSheet(sheets, wanted, choices), PanelFiles::isPanel);
        PanelBuilder responses = new PanelBuilder(grid, choices);
        Optional<Spf> spf = Spf.find(grid);
        Optional<Livingston> livingston = Livingston.find(grid);
        if (spf.isPresent()) {
            spf.get().read(wanted, responses);
        } else if (livingston.isPresent()) {
            livingston.get().read(wanted, choices, responses);
        } else {
            PlainPanel.read(grid, wanted, choices, responses);
        }
        Panel panel = responses.toPanel();
        if (panel.entries().isEmpty()) {
            throw new InvalidInputException(
                    grid.name() + " has no forecast that can be used. Check that its forecasts are filled in.");
        }
        return panel;
    }

    /** A survey's workbook has a sheet for each variable. A rate of change is taken to be inflation, and a note says so. */
    private static Choices withDefaultSheet(List<Grid> sheets, PanelTarget wanted, Choices choices) {
        boolean inflation = wanted.target().isRatio()
                && choices.get(Choice.SHEET).isEmpty()
                && sheets.stream().anyMatch(sheet -> sheet.sheet().equals("CPI") && isSurvey(sheet));
        return inflation ? choices.with(Choice.SHEET, "CPI") : choices;
    }

    private static boolean isPanel(Grid grid) {
        return PlainPanel.fits(grid) || isSurvey(grid);
    }

    private static boolean isSurvey(Grid grid) {
        return Spf.find(grid).isPresent() || Livingston.find(grid).isPresent();
    }
}
