package org.nstar.platform.forecasting.round;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.nstar.engine.score.Accuracy;

/** A forecaster's scored responses, in the order of their target periods. Errors add up only within one question. */
public record OwnRecord(List<OwnResult> results) {
    /** A record covers this many of the newest responses. */
    static final int LONGEST = 1000;

    public OwnRecord {
        results = results.stream()
                .sorted(Comparator.comparing(result -> result.targetPeriod().lastDay()))
                .toList();
    }

    /** The most answered first. */
    public List<OwnRecord> byQuestion() {
        return results.stream().collect(Collectors.groupingBy(OwnResult::questionKey)).values().stream()
                .map(OwnRecord::new)
                .sorted(Comparator.comparing(OwnRecord::count)
                        .reversed()
                        .thenComparing(question -> question.latest().questionKey()))
                .toList();
    }

    public OwnResult latest() {
        return results.get(results.size() - 1);
    }

    public int count() {
        return results.size();
    }

    public boolean isCut() {
        return count() == LONGEST;
    }

    public long wins() {
        return results.stream().filter(OwnResult::beatMachine).count();
    }

    public double winShare() {
        return (double) wins() / count();
    }

    public long intervals() {
        return results.stream().filter(OwnResult::hasInterval).count();
    }

    public long covered() {
        return results.stream().filter(OwnResult::isCovered).count();
    }

    /** NaN without an interval. */
    public double coverage() {
        return (double) covered() / intervals();
    }

    public double ownRmse() {
        return rmse(OwnResult::response);
    }

    public double machineRmse() {
        return rmse(OwnResult::machine);
    }

    public double forecastRmse() {
        return rmse(OwnResult::forecast);
    }

    private double rmse(ToDoubleFunction<OwnResult> forecast) {
        return Accuracy.rmse(
                results.stream().mapToDouble(forecast).toArray(),
                results.stream().mapToDouble(OwnResult::outcome).toArray());
    }
}
