package org.nstar.format.panel;

import java.util.List;
import java.util.stream.Collectors;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Grid;

/**
 * The question that a panel is read for.
 *
 * @param converted whether annualised percentages are turned into logarithms
 */
record PanelTarget(Frequency frequency, Target target, int horizon, boolean converted) {
    /** The horizon in months, if it is one of those that a survey asks about. */
    int months(Grid grid, String survey, List<Integer> asked) {
        if (frequency != Frequency.MONTHLY && frequency != Frequency.QUARTERLY) {
            throw new InvalidInputException(grid.name() + " is from the " + survey + ", which cannot answer for "
                    + frequency.label() + " data. Use a monthly or quarterly series.");
        }
        int step = 12 / frequency.periodsPerYear();
        return asked.stream()
                .filter(months -> months / step == horizon)
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(grid.name() + " is from the " + survey
                        + ", which does not ask "
                        + frequency.count(horizon) + " ahead. Use one of the horizons "
                        + asked.stream()
                                .map(months -> String.valueOf(months / step))
                                .collect(Collectors.joining(", ")) + "."));
    }

    /** For a variable whose level a survey does not give, or gives on bases that change. */
    void requireRatio(Grid grid, String variable) {
        if (!target.isRatio()) {
            throw new InvalidInputException(
                    grid.name() + " tells only how fast " + variable + " was expected to grow, so it"
                            + " cannot answer the target '" + target.label() + "'. Use percent-change or log-change.");
        }
    }
}
