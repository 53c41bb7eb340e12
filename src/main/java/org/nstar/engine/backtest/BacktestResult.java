package org.nstar.engine.backtest;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.Figures;
import org.nstar.engine.Words;
import org.nstar.engine.hiring.Assumptions;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;

/**
 * What a backtest found. It survives a trip through JSON, and holds nobody's name or answer.
 *
 * @param rounds how many were scored
 * @param target its label, such as {@code log-change}
 * @param machine with {@code policy}, the versioned names behind the result {@code nstar}
 * @param results {@code nstar} first
 * @param verdict whole sentences on whether people helped; the first is the answer
 * @param assumptions checked on the whole panel, history included, whatever any policy bought
 * @param notes whole sentences on the data and on each fallback
 */
public record BacktestResult(
        int rounds,
        Period from,
        Period to,
        String target,
        int horizon,
        String machine,
        String policy,
        double budget,
        int maxPeople,
        int draws,
        long seed,
        List<Result> results,
        List<String> verdict,
        List<Assumptions.Check> assumptions,
        List<String> notes,
        List<Point> timeline) {

    /**
     * One way of forecasting.
     *
     * @param rmse the root of the mean squared error over all rounds and draws
     * @param meanResponses a round
     * @param coverage80 the fraction of outcomes inside its 80% interval
     * @param crps the mean continuous ranked probability score, which judges the interval too; lower is better
     * @param pValue of the Diebold-Mariano test that it is as accurate as {@code nstar}; empty where that has no meaning
     */
    public record Result(
            String name,
            String description,
            double rmse,
            double meanResponses,
            double coverage80,
            double crps,
            OptionalDouble pValue) {}

    /**
     * One scored round. What {@code nstar} did is a mean over the draws.
     *
     * @param people the mean of the whole panel's answers
     */
    public record Point(
            Period origin,
            double outcome,
            double machineMean,
            double machineVariance,
            double people,
            double forecast,
            double low,
            double high,
            double responses) {}

    /** What was replayed, in two sentences. */
    public String summary() {
        return (rounds == 1 ? "1 round from " + from : rounds + " rounds from " + from + " to " + to)
                + ", forecasting the "
                + target.replace('-', ' ') + " "
                + (Target.named(target).isCalendar()
                        ? Words.counted(horizon, "calendar year")
                        : from.frequency().count(horizon))
                + " ahead. Machine " + machine
                + ", policy " + policy + ", a budget of " + Figures.rounded(budget) + " a round, N_max " + maxPeople
                + ", " + Words.counted(draws, "draw") + ", seed " + seed + ".";
    }

    /** The decimal places that show nstar's error to at least four digits. */
    public int decimals() {
        double rmse = results.get(0).rmse();
        return rmse == 0 ? 4 : Math.max(0, Math.min(12, 3 - (int) Math.floor(Math.log10(rmse))));
    }

    public Optional<Result> result(String name) {
        return results.stream().filter(result -> result.name().equals(name)).findFirst();
    }
}
