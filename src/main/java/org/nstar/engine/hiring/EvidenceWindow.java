package org.nstar.engine.hiring;

import java.util.ArrayList;
import java.util.List;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/** How far back a policy looks, in live rounds and backtests alike. */
public final class EvidenceWindow {
    /** The number of latest rounds that stand for what is usual. */
    public static final int RECENT_ROUNDS = 40;

    /** A wave's items share this many hindcasts, since each costs as much as an item's own forecast. */
    private static final int SEEDS_OF_A_WAVE = 200;

    private EvidenceWindow() {}

    /** Those of a question that is asked by itself. */
    public static List<Period> seedOrigins(Series history, Period firstOrigin, int cadence) {
        return seedOrigins(history, firstOrigin, cadence, 1);
    }

    /**
     * The origins before a question's first at which the machine's hindcasts seed the price and the prior, oldest
     * first. The earliest third of the history, and at least two years, is left for the machine to learn from.
     *
     * @param cadence periods from one round to the next
     * @param items how many the question's waves have
     */
    public static List<Period> seedOrigins(Series history, Period firstOrigin, int cadence, int items) {
        int length = firstOrigin.periodsSince(history.first());
        int reserved = Math.max(length / 3, 2 * history.frequency().periodsPerYear());
        List<Period> origins = new ArrayList<>();
        for (int back = Math.min(RECENT_ROUNDS, SEEDS_OF_A_WAVE / items); back >= 1; back--) {
            Period origin = firstOrigin.minus(back * cadence);
            if (origin.periodsSince(history.first()) >= reserved
                    && history.value(origin).isPresent()) {
                origins.add(origin);
            }
        }
        return origins;
    }

    /** How many rounds in a row share a surprise because their horizons overlap; at least 1. */
    public static double overlap(List<PastRound> past, int horizon) {
        int gaps = Math.min(past.size() - 1, RECENT_ROUNDS);
        if (gaps < 1) {
            return 1;
        }
        Period last = past.get(past.size() - 1).origin();
        int span = last.periodsSince(past.get(past.size() - 1 - gaps).origin());
        return Math.max(1, (double) horizon * gaps / Math.max(span, 1));
    }

    /** The share of its weight that a round keeps with each newer one: half after 40 rounds or ten horizons. */
    public static double retention(double overlap) {
        return Math.pow(0.5, 1 / Math.max(RECENT_ROUNDS, 10 * overlap));
    }

    /**
     * The ratio of two sums of errors over so many independent rounds, shrunk towards 1.
     *
     * @param usual one round's expected error, added to both since on a flat series the machine errs by rounding alone
     */
    public static double shrunkRatio(double errors, double others, double usual, double rounds, double priorRounds) {
        return StrictMath.pow((errors + usual) / (others + usual), rounds / (rounds + priorRounds));
    }
}
