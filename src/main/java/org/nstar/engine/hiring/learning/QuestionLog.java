package org.nstar.engine.hiring.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.series.Period;

/** A question's rounds as they come, with each pool's responses reduced to a consensus once. For one thread. */
public final class QuestionLog {
    /** Older rounds have lost most of their weight, and are not looked at. */
    public static final int LONGEST_MEMORY = 240;

    private static final int VARIANCE_GROUPS = 8;

    /** In rounds: about as far as the middle of the time that money is planned for. */
    private static final int LOOK_AHEAD = 6;

    /** A correlation up to this could be chance. */
    private static final double CHANCE_CORRELATION = 0.3;

    /** A round loses half its weight after this many newer ones, or ten horizons' worth if that is more. */
    private static final double HALF_LIFE = 40;

    /** The machine's word on its own scale counts as this many independent outcomes. */
    private static final double PRIOR_ROUNDS = 3;

    /** In variances, so that one shock does not set the scale for years. */
    private static final double LARGEST_SQUARE = 16;

    /** One round, in the unit of the question. */
    static final class Entry {
        final Period origin;
        final double mean;
        final double stated;

        /** What the machine had stated lately, this round included. */
        final double usual;

        final Map<String, Consensus> pools = new HashMap<>();

        /** The outcome minus the machine's mean; NaN while unknown. */
        double miss;

        Entry(PastRound round, double usual) {
            this.origin = round.origin();
            this.mean = round.machineMean();
            this.stated = round.machineVariance();
            this.usual = Math.max(usual, MachineBeliefs.LEAST_VARIANCE);
            this.miss = round.outcome().orElse(Double.NaN) - mean;
            round.responses().stream()
                    .collect(Collectors.groupingBy(PoolResponse::pool))
                    .forEach((pool, responses) -> pools.put(pool, Consensus.of(responses, mean, expected())));
        }

        double expected() {
            return MachineBeliefs.flattened(stated, usual);
        }
    }

    private final String item;
    private final int horizon;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> pools = new HashSet<>();

    public QuestionLog(String item, int horizon) {
        this.item = item;
        this.horizon = horizon;
    }

    /** In the order of their origins. */
    public void add(PastRound round) {
        List<Entry> recent = latest(EvidenceWindow.RECENT_ROUNDS - 1);
        double sum = round.machineVariance();
        for (Entry entry : recent) {
            sum += entry.stated;
        }
        Entry entry = new Entry(round, sum / (recent.size() + 1));
        entries.add(entry);
        pools.addAll(entry.pools.keySet());
    }

    /** Gives a round its outcome. Rounds are counted from 0 as they were added. */
    public void resolve(int round, double outcome) {
        entries.get(round).miss = outcome - entries.get(round).mean;
    }

    public QuestionEvidence evidence() {
        List<Entry> rounds = latest(LONGEST_MEMORY);
        double overlap = overlap();
        double retention = StrictMath.pow(0.5, 1 / Math.max(HALF_LIFE, 10 * overlap));
        MachineBeliefs machine = machine(rounds, overlap, retention);
        Map<String, PoolEvidence> byPool = new HashMap<>();
        for (String pool : pools) {
            byPool.put(pool, new PoolFit(pool, rounds, machine.scale(), overlap, retention).evidence());
        }
        return new QuestionEvidence(item, horizon, machine, byPool);
    }

    private List<Entry> latest(int count) {
        return entries.subList(Math.max(0, entries.size() - count), entries.size());
    }

    /** How many rounds in a row share a surprise because their horizons overlap; at least 1. */
    private double overlap() {
        List<Entry> recent = latest(EvidenceWindow.RECENT_ROUNDS + 1);
        if (recent.size() < 2) {
            return 1;
        }
        int span = recent.get(recent.size() - 1).origin.periodsSince(recent.get(0).origin);
        return Math.max(1, (double) horizon * (recent.size() - 1) / Math.max(span, 1));
    }

    private MachineBeliefs machine(List<Entry> rounds, double overlap, double retention) {
        double scale = 1;
        Measured meanError = Measured.NOTHING;
        // Repeated so that the cap rises for a machine that is far too sure in every round.
        for (int pass = 0; pass < 3; pass++) {
            double weight = 1 / overlap;
            double total = 0;
            double squares = 0;
            double sizes = 0;
            for (int t = rounds.size() - 1; t >= 0; t--) {
                Entry round = rounds.get(t);
                if (!Double.isNaN(round.miss)) {
                    double square = Math.min(round.miss * round.miss / round.expected(), LARGEST_SQUARE * scale);
                    total += weight;
                    squares += weight * square;
                    sizes += weight * Math.sqrt(square);
                    weight *= retention;
                }
            }
            scale = Measured.ratio(squares, total, total).shrunk(1, PRIOR_ROUNDS);
            meanError = Measured.ratio(sizes, total, total);
        }
        return new MachineBeliefs(recentVariances(), persistence(), scale, meanError);
    }

    /** The correlation of stated variances some rounds apart. Where it is high, there is little to save for. */
    private double persistence() {
        List<Entry> recent = latest(EvidenceWindow.RECENT_ROUNDS);
        SimpleRegression pairs = new SimpleRegression();
        for (int t = LOOK_AHEAD; t < recent.size(); t++) {
            pairs.addData(Math.sqrt(recent.get(t - LOOK_AHEAD).stated), Math.sqrt(recent.get(t).stated));
        }
        double correlation = pairs.getN() < 3 ? 1 : pairs.getR();
        return correlation > CHANCE_CORRELATION
                ? Math.min(1, (correlation - CHANCE_CORRELATION) / (1 - CHANCE_CORRELATION))
                : 0;
    }

    private List<Double> recentVariances() {
        List<Entry> recent = latest(EvidenceWindow.RECENT_ROUNDS);
        double[] sorted = new double[recent.size()];
        Arrays.setAll(sorted, t -> recent.get(t).stated);
        Arrays.sort(sorted);
        // Each variance is cut into as many slices as there are groups, so that any number of them divides evenly.
        double[] groups = new double[sorted.length == 0 ? 0 : VARIANCE_GROUPS];
        for (int slice = 0; slice < sorted.length * VARIANCE_GROUPS; slice++) {
            groups[slice / sorted.length] += sorted[slice / VARIANCE_GROUPS] / sorted.length;
        }
        return Arrays.stream(groups).boxed().toList();
    }
}
