package org.nstar.platform.research;

import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.StoredFormat;

/** A {@link SurveyResult} as stored. */
record StoredSurveyResult(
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
    static final StoredFormat<SurveyResult> FORMAT =
            StoredFormat.of(StoredSurveyResult.class, StoredSurveyResult::of, StoredSurveyResult::restored);

    private static StoredSurveyResult of(SurveyResult found) {
        return new StoredSurveyResult(
                found.items(),
                found.waves(),
                found.from(),
                found.to(),
                found.machine(),
                found.policy(),
                found.budget(),
                found.maxPeople(),
                found.draws(),
                found.seed(),
                found.weighted(),
                found.results().stream().map(Way::of).toList(),
                found.budgets().stream()
                        .map(at -> new AtBudget(at.budget(), at.meanResponses(), at.nstar(), at.even()))
                        .toList(),
                found.verdict(),
                found.notes());
    }

    private SurveyResult restored() {
        return new SurveyResult(
                items,
                waves,
                from,
                to,
                machine,
                policy,
                budget,
                maxPeople,
                draws,
                seed,
                weighted,
                results.stream().map(Way::restored).toList(),
                budgets.stream()
                        .map(at -> new SurveyResult.AtBudget(at.budget(), at.meanResponses(), at.nstar(), at.even()))
                        .toList(),
                verdict,
                notes);
    }

    record AtBudget(double budget, double meanResponses, double nstar, double even) {}

    record Way(
            String name,
            String description,
            double relativeRmse,
            double relativeCrps,
            double meanResponses,
            double coverage80,
            OptionalDouble pValue,
            List<OnQuestion> questions) {
        static Way of(SurveyResult.Way way) {
            return new Way(
                    way.name(),
                    way.description(),
                    way.relativeRmse(),
                    way.relativeCrps(),
                    way.meanResponses(),
                    way.coverage80(),
                    way.pValue(),
                    way.questions().stream().map(OnQuestion::of).toList());
        }

        SurveyResult.Way restored() {
            return new SurveyResult.Way(
                    name,
                    description,
                    relativeRmse,
                    relativeCrps,
                    meanResponses,
                    coverage80,
                    pValue,
                    questions.stream().map(OnQuestion::restored).toList());
        }
    }

    record OnQuestion(
            String series, int horizon, int rounds, double rmse, double crps, double meanResponses, double coverage80) {
        static OnQuestion of(SurveyResult.OnQuestion one) {
            return new OnQuestion(
                    one.series(),
                    one.horizon(),
                    one.rounds(),
                    one.rmse(),
                    one.crps(),
                    one.meanResponses(),
                    one.coverage80());
        }

        SurveyResult.OnQuestion restored() {
            return new SurveyResult.OnQuestion(series, horizon, rounds, rmse, crps, meanResponses, coverage80);
        }
    }
}
