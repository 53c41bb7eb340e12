package org.nstar.engine.hiring.wave;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.learning.Consensus;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.MachineBeliefs;
import org.nstar.engine.hiring.learning.Measured;
import org.nstar.engine.hiring.learning.PoolBeliefs;
import org.nstar.engine.machine.Prediction;

/** Makes a forecast's distribution: the machine's shape, moved to the forecast and as wide as such errors have been. */
final class Widening {
    /**
     * The square of the logarithm by which one outcome can be out by chance. It is large because calm years say little
     * of turbulent ones, and a machine has had its whole history to calibrate on.
     */
    private static final double CHANCE = 2.5;

    private static final double NARROWEST = 0.05;

    /** The share of the expected squared error that grows with how far people depart from the machine. */
    private static final double WITH_DEPARTURE = 0.2;

    /** The mean over these levels falls short of a distribution's mean absolute error by about this factor. */
    private static final double COARSE = 0.97;

    private static final List<Double> EVEN_LEVELS =
            IntStream.range(0, 10).mapToObj(i -> (i + 0.5) / 10).toList();

    private final ItemRound round;
    private final double now;
    private final double expectedMse;
    private double peopleWeight;

    /** Sums of logarithms of factors, each weighted as its pool is. */
    private double byPeople;

    Widening(ItemRound round, double expectedMse) {
        this.round = round;
        this.now = round.beliefs().machine().expected(round.machine().variance());
        this.expectedMse = expectedMse;
    }

    /** Takes in a pool that has weight in the forecast. */
    void hear(PoolBeliefs pool, double weight, double departure, Consensus said, List<PoolResponse> responses) {
        double surprise = departure * departure / pool.departures().of(said.count(), now, round.usualError());
        double factor = StrictMath.log(pool.width() * Math.sqrt(1 - WITH_DEPARTURE + WITH_DEPARTURE * surprise));
        if (!Double.isNaN(said.statedSpread())) {
            factor += pool.statedTrust() * (Learning.logSpread(said.statedSpread(), now) - pool.statedSpread());
        }
        byPeople += weight * factor;
        peopleWeight += weight;
    }

    private double peopleFactor() {
        // People who have next to no weight have next to no say in the width either.
        return StrictMath.exp(byPeople / Math.max(peopleWeight, 0.2));
    }

    double variance() {
        return round.machine().variance() > 0 ? expectedMse * peopleFactor() * peopleFactor() : 0;
    }

    Distribution around(double mean) {
        Prediction machine = round.machine();
        Distribution shape = machine.distribution();
        double stretch = machine.variance() > 0 ? machineFactor() * Math.sqrt(expectedMse / now) * peopleFactor() : 1;
        SortedMap<Double, Double> knots = new TreeMap<>(shape.knots());
        knots.replaceAll((level, value) -> mean + stretch * (value - machine.mean()));
        return Distribution.ofQuantiles(knots).within(shape.bounds());
    }

    /** How the machine's absolute errors have compared with what its distribution implies. It is 1 while the difference could be chance. */
    private double machineFactor() {
        Prediction machine = round.machine();
        MachineBeliefs beliefs = round.beliefs().machine();
        Measured seen = beliefs.meanError();
        double implied = 0;
        for (double level : EVEN_LEVELS) {
            implied += Math.abs(machine.distribution().quantile(level) - machine.mean()) / EVEN_LEVELS.size();
        }
        if (implied == 0) {
            return 1;
        }
        double found = seen.value() * Math.sqrt(now / beliefs.scale()) / implied * COARSE;
        double logarithm = StrictMath.log(Math.max(NARROWEST, found));
        double clearness = logarithm * logarithm * seen.weight() / CHANCE;
        return clearness > 1 ? StrictMath.exp(logarithm * (1 - 1 / clearness)) : 1;
    }
}
