package org.nstar.engine.committee;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.combine.Combination;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.ForecastHistory;
import org.nstar.engine.combine.LeastSquares;

/**
 * Farhat's committee of small networks, trained on a table of inputs and a target. It keeps that table, so any combiner
 * can be tried on it without training again. Immutable.
 */
public final class Committee {
    /** Bounds both the members' weights and their forecasts in sample, so that either fits a heap of 512 MB. */
    private static final long MAX_NUMBERS = 10_000_000;

    private static final int MAX_ROWS = 10_000;
    private static final int MAX_THREADS = 256;

    private final TrainingTable sample;
    private final List<MemberNetwork> members;

    Committee(TrainingTable sample, List<MemberNetwork> members) {
        this.sample = sample;
        this.members = List.copyOf(members);
    }

    /**
     * Trains every member. A seed gives the same committee, bit for bit, at any number of threads.
     *
     * @param inputs by row, oldest first, and then by input; no gaps
     * @param progress hears the fraction done, on the calling thread; if it throws, training stops
     */
    public static Committee train(
            double[][] inputs,
            double[] targets,
            CommitteeSettings settings,
            long seed,
            int threads,
            DoubleConsumer progress) {
        TrainingTable sample = new TrainingTable(inputs, targets);
        requireFeasible(sample, settings, threads);
        return new Committee(sample, new CommitteeTraining(sample, settings, seed).run(threads, progress));
    }

    /** Reads what {@link #toBytes} wrote. */
    public static Committee fromBytes(byte[] bytes) {
        return CommitteeCodec.read(bytes);
    }

    /** Four bytes for each weight, and eight for each cell of the table. */
    public byte[] toBytes() {
        return CommitteeCodec.write(sample, members);
    }

    public int size() {
        return members.size();
    }

    /** Each member's forecast for one row of inputs. */
    public double[] memberForecasts(double[] inputs) {
        double[] features = sample.features(inputs);
        return members.stream()
                .mapToDouble(member -> sample.inTargetUnit(member.output(features)))
                .toArray();
    }

    /** The members' forecasts for all rows in sample. Each was fitted to most of them, so its errors flatter it. */
    public ForecastHistory trackRecord() {
        return ForecastHistory.of(
                Arrays.stream(sample.inputs()).map(this::memberForecasts).toArray(double[][]::new), sample.targets());
    }

    /** From a row of inputs to the combined forecast, by weights learned from {@link #trackRecord}. */
    public Function<double[], Combination> combinedBy(Combiner combiner) {
        Combiner.Learned learned = combiner.learn(trackRecord());
        return inputs -> learned.combine(memberForecasts(inputs));
    }

    /** What a committee has to beat: least squares on the same rows. */
    public LeastSquares benchmark() {
        return new LeastSquares(sample.inputs(), sample.targets());
    }

    private static void requireFeasible(TrainingTable sample, CommitteeSettings settings, int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidInputException(
                    "A committee cannot train on " + threads + " threads. Choose from 1 to " + MAX_THREADS + ".");
        }
        if (sample.rows() > MAX_ROWS) {
            throw new InvalidInputException(
                    "A committee cannot learn from " + sample.rows() + " rows. Give it at most " + MAX_ROWS + ".");
        }
        int weights = new MemberShape(sample.width() + 1, settings.maxUnits()).size();
        long most = MAX_NUMBERS / Math.max(weights, sample.rows());
        if (settings.members() > most) {
            throw new InvalidInputException("A committee of " + settings.members() + " members, with up to " + weights
                    + " weights each and " + sample.rows() + " rows, is too large to hold. Use at most " + most
                    + " members.");
        }
    }
}
