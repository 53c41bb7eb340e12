package org.nstar.engine.distribution;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.nstar.engine.InvalidInputException;

/** The probabilities at which quantiles are taken. */
public final class Levels {
    /** Those shown where no others are asked for. */
    public static final List<Double> DECILES = List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);

    /** Those at which a computed distribution is kept: the 23 of forecast hubs, and one more in each far tail. */
    public static final List<Double> FINE = List.of(
            0.001, 0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8,
            0.85, 0.9, 0.95, 0.975, 0.99, 0.999);

    static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private static final int MOST = 99;

    private Levels() {}

    /** From a list such as {@code 0.1,0.5,0.9}, in rising order. */
    public static List<Double> parse(String text) {
        String[] words = text.strip().split("\\s*,\\s*", -1);
        if (words.length > MOST || !Stream.of(words).allMatch(word -> word.matches("\\d*\\.?\\d+"))) {
            throw new InvalidInputException("Give up to " + MOST + " levels between 0 and 1, as in 0.1,0.5,0.9.");
        }
        return Stream.of(words)
                .map(Double::valueOf)
                .map(Levels::checked)
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the level, or refuses it. */
    public static double checked(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException(
                    "A quantile's level must lie between 0 and 1, as 0.9 does, not " + level + ".");
        }
        return level;
    }

    /** The standard normal's quantile, which is a level's place on normal probability paper. */
    public static double normalScore(double level) {
        return NORMAL.inverseCumulativeProbability(level);
    }
}
