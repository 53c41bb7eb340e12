package org.nstar.engine.hiring.weighing;

import java.util.Arrays;
import java.util.List;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.Intervals;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.errors.ErrorCovariance;

/** The width of an 80% interval, from how the latest errors compared with what is now expected of such rounds. */
final class Calibration {
    /** The normal distribution counts as this many independent outcomes. */
    private static final double PRIOR_ROUNDS = 3;

    /** Two errors of one round share its surprise, so few rounds tell how they compare. */
    private static final double PRIOR_PAIRS = 1;

    /** The mean absolute value of a standard normal variable. */
    private static final double USUAL_ERROR = Math.sqrt(2 / Math.PI);

    private static final int LEAST_ROUNDS = 60;
    private static final int LEAST_HORIZONS = 15;

    private final Beliefs beliefs;
    private final List<PastRound> past;
    private final double overlap;
    private final int span;

    Calibration(Beliefs beliefs, double overlap) {
        this.beliefs = beliefs;
        this.past = beliefs.input().past();
        this.overlap = overlap;
        this.span = (int) Math.min(past.size(), Math.max(LEAST_ROUNDS, LEAST_HORIZONS * overlap));
    }

    /** Expected standard deviations from the middle to either end. */
    double reach(boolean withPeople) {
        return withPeople ? ofMachine() * peopleOverMachine() : ofMachine();
    }

    /** The split-conformal quantile, which allows for a small sample, shrunk towards the normal one. */
    private double ofMachine() {
        double[] errors = new double[span];
        int count = 0;
        for (int t = past.size() - 1; t >= 0 && count < span; t--) {
            if (past.get(t).outcome().isPresent()) {
                errors[count++] = machineError(t);
            }
        }
        if (count == 0) {
            return Intervals.NORMAL_80;
        }
        Arrays.sort(errors, 0, count);
        int rank = Math.min(count, (4 * (count + 1) + 4) / 5);
        double independent = count / overlap;
        return (independent * errors[rank - 1] + PRIOR_ROUNDS * Intervals.NORMAL_80) / (independent + PRIOR_ROUNDS);
    }

    /** Below 1 where people have cut the error by more than was expected. Both errors are those of the same rounds. */
    private double peopleOverMachine() {
        double withPeople = 0;
        double alone = 0;
        int count = 0;
        for (int t = past.size() - 1; t >= 0 && count < span; t--) {
            PastRound round = past.get(t);
            if (round.hasResponsesAndOutcome()) {
                ErrorCovariance.Mix mix = beliefs.mixOf(t);
                // A panel's round was never published, so it is weighed as it would be now.
                double forecast =
                        round.published().isPresent() ? round.published().getAsDouble() : beliefs.mean(t, mix);
                withPeople += Math.abs(forecast - round.outcome().getAsDouble()) / Math.sqrt(mix.expectedMse());
                alone += machineError(t);
                count++;
            }
        }
        return EvidenceWindow.shrunkRatio(withPeople, alone, USUAL_ERROR, count / overlap, PRIOR_PAIRS);
    }

    private double machineError(int t) {
        PastRound round = past.get(t);
        return Math.abs(round.machineMean() - round.outcome().getAsDouble()) / Math.sqrt(beliefs.machineMse(t));
    }
}
