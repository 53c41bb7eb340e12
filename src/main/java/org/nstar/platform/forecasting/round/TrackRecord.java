package org.nstar.platform.forecasting.round;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.nstar.engine.score.Accuracy;
import org.nstar.engine.score.DieboldMariano;

/** How a question's forecasts have fared against its machine and the naive forecast, always on the same rounds. */
public record TrackRecord(List<PublishedRound> rounds) {
    /** Keeps the resolved rounds, oldest first. */
    public TrackRecord {
        rounds = rounds.stream()
                .filter(PublishedRound::isResolved)
                .sorted(Comparator.comparing(PublishedRound::origin))
                .toList();
    }

    public TrackRecord withPeople() {
        return new TrackRecord(
                rounds.stream().filter(round -> round.responses() > 0).toList());
    }

    public int count() {
        return rounds.size();
    }

    public double forecastRmse() {
        return rmse(PublishedRound::mean);
    }

    public double machineRmse() {
        return rmse(PublishedRound::machine);
    }

    public double naiveRmse() {
        return rmse(PublishedRound::naive);
    }

    public long covered() {
        return rounds.stream().filter(PublishedRound::isCovered).count();
    }

    public double coverage() {
        return (double) covered() / count();
    }

    /** Allows for {@code overlap} rounds being open at once, since their errors move together. */
    public Optional<DieboldMariano> againstMachine(int overlap) {
        double[] outcomes = column(PublishedRound::outcome);
        return DieboldMariano.test(
                Accuracy.squaredErrors(column(PublishedRound::mean), outcomes),
                Accuracy.squaredErrors(column(PublishedRound::machine), outcomes),
                overlap);
    }

    private double rmse(ToDoubleFunction<PublishedRound> forecast) {
        return Accuracy.rmse(column(forecast), column(PublishedRound::outcome));
    }

    private double[] column(ToDoubleFunction<PublishedRound> value) {
        return rounds.stream().mapToDouble(value).toArray();
    }
}
