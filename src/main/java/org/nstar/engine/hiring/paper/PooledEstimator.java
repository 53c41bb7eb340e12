package org.nstar.engine.hiring.paper;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PoolResponse;

/** Uncentred moments as means over rounds, so that every round counts alike however many answered. */
final class PooledEstimator implements MomentEstimator {
    private int rounds;
    private int roundsOfSeveral;
    private double meanSquares;
    private double spreads;
    private double products;

    @Override
    public void add(List<PoolResponse> responses, double machineMean, double outcome) {
        int n = responses.size();
        double sum = 0;
        double squares = 0;
        for (PoolResponse response : responses) {
            double error = response.value() - outcome;
            sum += error;
            squares += error * error;
        }
        rounds++;
        meanSquares += squares / n;
        products += sum / n * (machineMean - outcome);
        if (n > 1) {
            roundsOfSeveral++;
            spreads += (squares - sum * sum / n) / (n - 1);
        }
    }

    @Override
    public Optional<Moments> moments() {
        if (roundsOfSeveral == 0) {
            return Optional.empty();
        }
        double variance = meanSquares / rounds;
        return Optional.of(new Moments(variance, variance - spreads / roundsOfSeveral, products / rounds));
    }
}
