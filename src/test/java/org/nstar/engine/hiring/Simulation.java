package org.nstar.engine.hiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleToIntFunction;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;

/**
 * Simulated quarterly rounds, one quarter ahead, with an honest machine whose variance averages 1. Errors are drawn as
 * a share of the machine's, plus one shared by the round, plus each person's own. Nobody answers twice.
 */
public final class Simulation {
    public static final Period START = Period.quarter(1000, 1);
    public static final double MACHINE = 2.5;

    /** Variances are those of a round in which the machine's is 1. */
    public record People(String pool, double machineShare, double shared, double own, double bias) {
        public static final People GOOD = new People("crowd", 0.5, 0.2, 0.3, 0);

        public Moments moments() {
            double covariance = machineShare * machineShare + shared;
            return new Moments(covariance + own, covariance, machineShare);
        }
    }

    private final Random random;
    private int names;

    public Simulation(long seed) {
        random = new Random(seed);
    }

    /** Each pool gives as many answers as {@code asked} says for the machine's variance. */
    public List<PastRound> past(int rounds, DoubleToIntFunction asked, People... pools) {
        List<PastRound> past = new ArrayList<>();
        for (int t = 0; t < rounds; t++) {
            double variance = Math.exp(0.8 * random.nextGaussian() - 0.32);
            double machineError = normal(variance);
            double outcome = MACHINE - machineError;
            List<PoolResponse> responses = new ArrayList<>();
            for (People people : pools) {
                double common =
                        people.bias() + people.machineShare() * machineError + normal(people.shared() * variance);
                for (int i = asked.applyAsInt(variance); i > 0; i--) {
                    double own = normal(people.own() * variance);
                    responses.add(new PoolResponse("person " + names++, people.pool(), outcome + common + own));
                }
            }
            past.add(new PastRound(
                    START.plus(t),
                    MACHINE,
                    variance,
                    responses,
                    responses.isEmpty() ? 0 : 1,
                    OptionalDouble.of(outcome),
                    OptionalDouble.empty()));
        }
        return past;
    }

    public static PoolTerms pool(String name, long cost) {
        return new PoolTerms(name, cost, 100, Optional.empty());
    }

    /** The round after the past, with N_max 5 and a machine that says 2.5. */
    public static PolicyInput next(List<PastRound> past, double variance, Allowance allowance, PoolTerms... pools) {
        return new PolicyInput(
                START.plus(past.size()),
                1,
                new Prediction(MACHINE, variance, "simulated"),
                pools.length == 0 ? List.of(pool("crowd", 100)) : List.of(pools),
                5,
                allowance,
                past,
                1);
    }

    public static List<PoolResponse> responses(double... values) {
        List<PoolResponse> responses = new ArrayList<>();
        for (double value : values) {
            responses.add(new PoolResponse("newcomer " + responses.size(), "crowd", value));
        }
        return responses;
    }

    private double normal(double variance) {
        return Math.sqrt(variance) * random.nextGaussian();
    }
}
