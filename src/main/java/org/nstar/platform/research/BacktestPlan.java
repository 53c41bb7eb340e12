package org.nstar.platform.research;

import java.util.Optional;
import java.util.OptionalInt;
import org.nstar.engine.backtest.Backtest;
import org.nstar.engine.backtest.BacktestOptions;
import org.nstar.engine.backtest.SurveyOptions;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.NumberFormats;
import org.nstar.platform.db.StoredFormat;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Question;

/**
 * What a backtest replays, as in the options of {@code nstar backtest}.
 *
 * @param horizon a year if empty
 * @param since drops earlier observations
 * @param budget responses a round
 * @param paper whether to include the result {@code paper}, whose LSTM takes the longest
 * @param survey whether all series are replayed as one survey, at all of the panel's horizons
 * @param present a question's key, and its machine and policy to compare with
 */
public record BacktestPlan(
        Target target,
        Optional<Integer> horizon,
        Optional<Period> since,
        Optional<Period> from,
        Optional<Period> to,
        int maxPeople,
        double budget,
        String machine,
        String policy,
        boolean paper,
        int draws,
        long seed,
        boolean survey,
        Optional<Present> present) {
    static final StoredFormat<BacktestPlan> FORMAT = StoredFormat.of(BacktestPlan.class)
            .upgradedBy(first -> first.put("survey", false).putNull("present"));

    public record Present(String question, String machine, String policy) {
        Backtest.Present methods() {
            return new Backtest.Present(Machines.named(machine), Policies.named(policy));
        }
    }

    /** Of one series, with no present methods to compare. */
    public BacktestPlan(
            Target target,
            Optional<Integer> horizon,
            Optional<Period> since,
            Optional<Period> from,
            Optional<Period> to,
            int maxPeople,
            double budget,
            String machine,
            String policy,
            boolean paper,
            int draws,
            long seed) {
        this(
                target,
                horizon,
                since,
                from,
                to,
                maxPeople,
                budget,
                machine,
                policy,
                paper,
                draws,
                seed,
                false,
                Optional.empty());
    }

    /** Sets a question's terms after an upgrade against those that it has, at so many responses a round. */
    public static BacktestPlan ofUpgrade(Question question, Terms upgraded, double budget) {
        Terms present = question.terms();
        BacktestPlan usual = usual();
        return new BacktestPlan(
                usual.target,
                usual.horizon,
                usual.since,
                usual.from,
                usual.to,
                Math.min(present.hiring().maxPeople(), BacktestOptions.MOST_PEOPLE),
                budget,
                upgraded.modelling().machine(),
                upgraded.hiring().toPolicy().name(),
                false,
                usual.draws,
                present.modelling().seed(),
                false,
                Optional.of(new Present(
                        question.key(),
                        present.modelling().machine(),
                        present.hiring().toPolicy().name())));
    }

    public static BacktestPlan usual() {
        return new BacktestPlan(
                Target.LOG_CHANGE,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                5,
                1,
                Machines.standard().name(),
                Policies.standard().name(),
                false,
                200,
                1);
    }

    BacktestPlan about(Target itsTarget, int itsHorizon, Optional<Period> itsSince) {
        return new BacktestPlan(
                itsTarget,
                Optional.of(itsHorizon),
                since.or(() -> itsSince),
                from,
                to,
                maxPeople,
                budget,
                machine,
                policy,
                paper,
                draws,
                seed,
                survey,
                present);
    }

    BacktestPlan ofSurvey(Optional<Period> itsSince) {
        return new BacktestPlan(
                target,
                Optional.empty(),
                since.or(() -> itsSince),
                from,
                to,
                maxPeople,
                budget,
                machine,
                WavePolicy.NSTAR.name(),
                false,
                draws,
                seed,
                true,
                Optional.empty());
    }

    SurveyOptions surveyOptions() {
        return new SurveyOptions(from, to, maxPeople, budget, Machines.named(machine), OptionalInt.of(draws), seed);
    }

    /** What tells two backtests of the same data apart. */
    String inBrief() {
        return "policy " + policy + ", machine " + machine + ", budget " + NumberFormats.exact(budget);
    }

    BacktestOptions settings(Frequency frequency) {
        return new BacktestOptions(
                target,
                horizon.orElse(frequency.periodsPerYear()),
                from,
                to,
                maxPeople,
                budget,
                Machines.named(machine),
                Policies.named(policy),
                paper ? Optional.of(Machines.named("lstm")) : Optional.empty(),
                draws,
                seed);
    }
}
