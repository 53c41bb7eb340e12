package org.nstar.engine.backtest;

import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.Figures;
import org.nstar.engine.Words;
import org.nstar.engine.series.Period;

/**
 * What the replay of a survey found. It holds nobody's name or response.
 *
 * @param weighted whether an item has a weight. Errors are then summed with the weights, and otherwise each figure is
 *     the geometric mean over the questions
 * @param results {@code nstar} first
 * @param budgets what other budgets would have bought, from fewer draws
 * @param verdict whole sentences on whether people helped; the first is the answer
 * @param notes whole sentences on the data and on what was left out
 */
public record SurveyResult(
        int items,
        int waves,
        Period from,
        Period to,
        String machine,
        String policy,
        double budget,
        int maxPeople,
        int draws,
        long seed,
        boolean weighted,
        List<Way> results,
        List<AtBudget> budgets,
        List<String> verdict,
        List<String> notes) {

    /**
     * One way of forecasting.
     *
     * @param relativeRmse over the machine's, as is {@code relativeCrps}
     * @param meanResponses for each item and wave
     * @param pValue of the Diebold-Mariano test, on each wave's loss, that it is as accurate as {@code nstar}
     * @param questions in the same order for every way
     */
    public record Way(
            String name,
            String description,
            double relativeRmse,
            double relativeCrps,
            double meanResponses,
            double coverage80,
            OptionalDouble pValue,
            List<OnQuestion> questions) {}

    /** How a way fared on one number, in that number's unit. */
    public record OnQuestion(
            String series,
            int horizon,
            int rounds,
            double rmse,
            double crps,
            double meanResponses,
            double coverage80) {}

    /** The relative RMSE of {@code nstar}, which spent {@code meanResponses} of the budget, and of {@code even}. */
    public record AtBudget(double budget, double meanResponses, double nstar, double even) {}

    /** What was replayed, in two sentences. */
    public String summary() {
        return Words.counted(items, "item") + " with "
                + Words.counted(results.get(0).questions().size(), "number") + ", in "
                + Words.counted(waves, "wave") + " from " + from + " to " + to + ". Machine " + machine + ", policy "
                + policy
                + ", a budget of " + Figures.rounded(budget) + " for each item and wave, N_max " + maxPeople + ", "
                + Words.counted(draws, "draw") + ", seed " + seed + ".";
    }

    /** Throws if there is none of that name. */
    public Way result(String name) {
        return results.stream()
                .filter(way -> way.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
