package org.nstar.format.panel;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.Source;
import org.nstar.format.table.Table;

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

    /**
     * Reads the file that was given beside a panel, and says so if that fails because it is the panel.
     *
     * @param wanted what it should be, such as {@code the series}
     */
    public static <T> T beside(Source source, String wanted, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException e) {
            if (isPlainPanel(source)) {
                throw new InvalidInputException(
                        source.name() + " is a panel of responses, but was given as " + wanted
                                + ". Check that the files are not swapped.",
                        e);
            }
            throw e;
        }
    }

    private static boolean isPlainPanel(Source source) {
        try {
            return Grids.read(source, Choices.NONE).stream()
                    .allMatch(grid -> Table.find(grid, table -> table.has("origin") && table.has("forecaster"))
                            .isPresent());
        } catch (InvalidInputException unreadable) {
            return false;
        }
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
