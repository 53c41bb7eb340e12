package org.nstar.engine.hiring.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.nstar.engine.hiring.Estimate;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;

/**
 * One pool's answers in an input's past, and the model fitted to them. Rounds are numbered as in the past, and the
 * round at hand comes last.
 */
public final class PoolRecord {
    /** What the pool said lately moves this share of the way to each new round's mean answer. */
    private static final double LEVEL_RATE = 0.5;

    private final String pool;
    private final PolicyInput input;
    private final MachineErrors machine;
    private final OutlierFilter.Kept[] kept;
    private final double[] gaps;
    private final RandomEffects.Fit fit;

    public PoolRecord(String pool, CrowdErrors prior, PolicyInput input, MachineErrors machine, double overlap) {
        this.pool = pool;
        this.input = input;
        this.machine = machine;
        List<PastRound> past = input.past();
        kept = new OutlierFilter.Kept[past.size()];
        gaps = new double[past.size() + 1];
        OutlierFilter filterOutliers = new OutlierFilter(pool);
        double level = Double.NaN;
        for (int t = 0; t < kept.length; t++) {
            double mean = past.get(t).machineMean();
            gaps[t] = level - mean;
            kept[t] = filterOutliers.learn(past.get(t).responses(), mean, machine.variances()[t]);
            if (kept[t].count() > 0) {
                double said = mean + kept[t].mean();
                level = Double.isNaN(level) ? said : level + LEVEL_RATE * (said - level);
            }
        }
        gaps[kept.length] = level - input.machine().mean();
        double[] recent =
                Arrays.copyOfRange(gaps, Math.max(0, gaps.length - EvidenceWindow.RECENT_ROUNDS), gaps.length);
        fit = RandomEffects.fit(roundsWithResponses(overlap), recent, prior, overlap);
    }

    public String pool() {
        return pool;
    }

    public Estimate estimate() {
        return fit.estimate();
    }

    public CrowdErrors at(int round) {
        return fit.model().at(machine.variances()[round], fit.model().expectedDeparture(gaps[round]));
    }

    public double errorOfGap(int round) {
        return fit.model().errorOfGap(machine.variances()[round], fit.model().expectedDeparture(gaps[round]));
    }

    /** How many answers of a past round were kept. */
    public int responses(int round) {
        return kept[round].count();
    }

    /** How far the mean of those answers lay from the machine, net of bias. */
    public double departure(int round) {
        return kept[round].mean() - fit.model().bias();
    }

    /** Whether the gap, more than the machine's doubt, is why people are expected to depart from it now. */
    public boolean isFarFromMachine() {
        double expected = fit.model().expectedDeparture(gaps[kept.length]);
        return expected * expected > fit.model().at(machine.now(), 0).shared();
    }

    /** Departures net of bias. The unit comes from the same fit as the weights, which bounds any answer's pull. */
    public OutlierFilter.Kept filterOutliers(List<PoolResponse> responses) {
        CrowdErrors crowd = at(kept.length);
        double unit = Math.sqrt(machine.now() + crowd.shared() + crowd.own());
        return OutlierFilter.apply(
                pool, responses, input.machine().mean() + fit.model().bias(), unit);
    }

    private List<PoolRound> roundsWithResponses(double overlap) {
        List<PoolRound> rounds = new ArrayList<>();
        double retention = EvidenceWindow.retention(overlap);
        double weight = 1;
        for (int t = kept.length - 1; t >= 0; t--) {
            if (kept[t].count() > 0) {
                PastRound round = input.past().get(t);
                double miss = round.outcome().orElse(Double.NaN) - round.machineMean();
                double difficulty = machine.variances()[t] / machine.usual();
                rounds.add(new PoolRound(kept[t], difficulty, gaps[t], miss, weight));
                // Only newer answers age older ones, so a pool found useless is not forgiven by time alone.
                weight *= retention;
            }
        }
        Collections.reverse(rounds);
        return rounds;
    }
}
