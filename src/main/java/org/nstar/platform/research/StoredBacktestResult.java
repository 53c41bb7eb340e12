package org.nstar.platform.research;

import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.hiring.Assumptions;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.StoredFormat;

/** A {@link BacktestResult} as stored. */
record StoredBacktestResult(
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
        List<Assumption> assumptions,
        List<String> notes,
        List<Scored> timeline) {
    static final StoredFormat<BacktestResult> FORMAT =
            StoredFormat.of(StoredBacktestResult.class, StoredBacktestResult::of, StoredBacktestResult::restored);

    private static StoredBacktestResult of(BacktestResult found) {
        return new StoredBacktestResult(
                found.rounds(),
                found.from(),
                found.to(),
                found.target(),
                found.horizon(),
                found.machine(),
                found.policy(),
                found.budget(),
                found.maxPeople(),
                found.draws(),
                found.seed(),
                found.results().stream().map(Result::of).toList(),
                found.verdict(),
                found.assumptions().stream().map(Assumption::of).toList(),
                found.notes(),
                found.timeline().stream().map(Scored::of).toList());
    }

    private BacktestResult restored() {
        return new BacktestResult(
                rounds,
                from,
                to,
                target,
                horizon,
                machine,
                policy,
                budget,
                maxPeople,
                draws,
                seed,
                results.stream().map(Result::restored).toList(),
                verdict,
                assumptions.stream().map(Assumption::restored).toList(),
                notes,
                timeline.stream().map(Scored::restored).toList());
    }

    record Result(
            String name,
            String description,
            double rmse,
            double meanResponses,
            double coverage80,
            double crps,
            OptionalDouble pValue) {
        static Result of(BacktestResult.Result way) {
            return new Result(
                    way.name(),
                    way.description(),
                    way.rmse(),
                    way.meanResponses(),
                    way.coverage80(),
                    way.crps(),
                    way.pValue());
        }

        BacktestResult.Result restored() {
            return new BacktestResult.Result(name, description, rmse, meanResponses, coverage80, crps, pValue);
        }
    }

    record Assumption(
            String question,
            String finding,
            int rounds,
            OptionalDouble statistic,
            OptionalDouble pValue,
            String explanation) {
        static Assumption of(Assumptions.Check check) {
            return new Assumption(
                    check.question(),
                    check.finding().name(),
                    check.rounds(),
                    check.statistic(),
                    check.pValue(),
                    check.explanation());
        }

        Assumptions.Check restored() {
            return new Assumptions.Check(
                    question, Assumptions.Finding.valueOf(finding), rounds, statistic, pValue, explanation);
        }
    }

    record Scored(
            Period origin,
            double outcome,
            double machineMean,
            double machineVariance,
            double people,
            double forecast,
            double low,
            double high,
            double responses) {
        static Scored of(BacktestResult.Point round) {
            return new Scored(
                    round.origin(),
                    round.outcome(),
                    round.machineMean(),
                    round.machineVariance(),
                    round.people(),
                    round.forecast(),
                    round.low(),
                    round.high(),
                    round.responses());
        }

        BacktestResult.Point restored() {
            return new BacktestResult.Point(
                    origin, outcome, machineMean, machineVariance, people, forecast, low, high, responses);
        }
    }
}
