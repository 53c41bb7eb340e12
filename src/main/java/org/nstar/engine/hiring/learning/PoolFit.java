package org.nstar.engine.hiring.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads one pool's evidence from one question's rounds. The fit is conditional on the machine's variance and on earlier
 * responses, which are all that hiring depends on, so seeing people mostly in hard rounds does not bias it.
 */
final class PoolFit {
    /** Surprises follow Student's t with these degrees of freedom, so that one shock cannot settle the weights. */
    private static final double TAIL = 4;

    /** A squared departure counts as at most this many times its expectation. */
    private static final double LARGEST_SQUARE = 9;

    /** The machine is taken to have no bias of its own, as if for this many independent rounds. */
    private static final double MACHINE_UNBIASED = 5;

    /** The share of the unit of a surprise that is the same in every round. */
    private static final double RESIDUAL_STEADY = 0.5;
    /** The share of the size that follows the latest rounds, and the weight that each keeps there with a newer one. */
    private static final double RECENT_SHARE = 0.5;

    private static final double RECENT_RETENTION = 0.7;
    private static final double PRIOR_ROUNDS = 3;
    private static final int PASSES = 4;

    /** A round that the pool answered, in units of the machine's usual error at the time. */
    private record Seen(
            double weight, double now, double departure, double people, double scatter, double miss, double stated) {
        boolean isResolved() {
            return !Double.isNaN(miss);
        }

        /** The variance by which a surprise is measured. Calm rounds must not decide what is done in turbulent ones. */
        double unit() {
            return RESIDUAL_STEADY + (1 - RESIDUAL_STEADY) * now;
        }
    }

    /** Newest first. */
    private final List<Seen> rounds = new ArrayList<>();

    private final double overlap;
    private int resolved;
    private int responses;
    private double bias;
    private Departures departures = Departures.USUAL;
    private Measured size = Measured.NOTHING;
    private Measured ownShare = Measured.NOTHING;
    private Measured steadyShare = Measured.NOTHING;

    PoolFit(String pool, List<QuestionLog.Entry> entries, double scale, double overlap, double retention) {
        this.overlap = overlap;
        double weight = 1;
        for (int t = entries.size() - 1; t >= 0; t--) {
            QuestionLog.Entry entry = entries.get(t);
            Consensus said = entry.pools.get(pool);
            if (said != null) {
                double unit = Math.sqrt(scale * entry.usual);
                rounds.add(new Seen(
                        weight,
                        entry.expected() / entry.usual,
                        said.departure() / unit,
                        said.count(),
                        said.scatter() / (unit * unit),
                        entry.miss / unit,
                        said.statedSpread() / unit));
                resolved += Double.isNaN(entry.miss) ? 0 : 1;
                responses += Double.isNaN(entry.miss) ? 0 : said.shares().size();
                // Only newer responses age older ones, so a pool found useless is not forgiven by time alone.
                weight *= retention;
            }
        }
    }

    PoolEvidence evidence() {
        Measured leaning = Measured.NOTHING;
        for (int pass = 0; pass < PASSES; pass++) {
            fitDepartures();
            leaning = leaning();
            bias = Learning.clearPart(leaning.value(), leaning.weight());
        }
        double[] signals = new double[rounds.size()];
        Arrays.setAll(signals, t -> signal(rounds.get(t)));
        double people = usualPeople(signals);
        Measured insight = insight(signals);
        double reliability = departures.reliability(people);
        double believed = Math.max(0, insight.shrunk(Learning.usualInsight(departures), 10));
        double[] errors = new double[rounds.size()];
        Arrays.setAll(errors, t -> Math.abs(rounds.get(t).miss() - believed * signals[t]));
        return new PoolEvidence(
                recentSize(),
                ownShare,
                steadyShare,
                leaning,
                new Measured(insight.value() * reliability, insight.weight() / (reliability * reliability)),
                errorLeft(errors),
                people,
                statedSpread(),
                statedTrust(errors),
                resolved,
                responses);
    }

    /** People go on departing about as far as they lately did, so the size forgets sooner than the rest. */
    private Measured recentSize() {
        Tally squares = new Tally();
        double weight = 1;
        for (Seen round : rounds) {
            double net = round.departure() - bias;
            double apart = Math.max(0, 1 - 1 / round.people());
            double square = (net * net + apart * round.scatter()) / departures.of(1, round.now(), 1);
            squares.add(weight, Math.min(square, LARGEST_SQUARE));
            weight *= RECENT_RETENTION;
        }
        return size.map(usual -> usual + RECENT_SHARE * (squares.mean().value() * departures.size() - usual));
    }

    /** Net of bias, and as far as it would have been believed. */
    private double departure(Seen round) {
        double net = round.departure() - bias;
        return net * departures.kept(net, round.people(), round.now(), 1);
    }

    /** The miss that the round's responses would foretell at an insight of 1. */
    private double signal(Seen round) {
        return departure(round) * departures.shared(1, 1) * round.now() / departures.of(round.people(), round.now(), 1);
    }

    /** The method of moments for the size and the own share, and a step of Fisher scoring for the steady share. */
    private void fitDepartures() {
        Tally squares = new Tally();
        Tally scatters = new Tally();
        Tally slopes = new Tally();
        double compared = 0;
        double slopeSquares = 0;
        double products = 0;
        for (Seen round : rounds) {
            double expected = departures.of(1, round.now(), 1);
            double net = round.departure() - bias;
            double apart = Math.max(0, 1 - 1 / round.people());
            double raw = (net * net + apart * round.scatter()) / expected;
            double square = Math.min(raw, LARGEST_SQUARE);
            double weight = round.weight() * (1 + apart);
            double slope = departures.size() * (1 - round.now()) / expected;
            squares.add(weight, square);
            slopes.add(weight, slope);
            slopeSquares += weight * slope * slope;
            products += weight * slope * square;
            if (apart > 0 && raw > 0) {
                double own = departures.own(round.now(), 1) / departures.ownShare();
                scatters.add(round.weight() * apart, round.scatter() / own * square / raw);
                compared += round.weight() * apart * square;
            }
        }
        size = squares.mean().map(mean -> mean * departures.size());
        ownShare = Measured.ratio(scatters.sum, compared, scatters.total);
        double level = squares.mean().shrunk(1, 1);
        double information = (slopeSquares - slopes.sum * slopes.mean().value()) / 4;
        double score = (products - slopes.sum * squares.mean().value()) / level / 4;
        steadyShare = information > 1e-9
                ? new Measured(
                        Math.max(-0.5, Math.min(1.5, departures.steadyShare() + score / information)), information)
                : Measured.NOTHING;
        double believed = size.shrunk(Departures.USUAL.size(), 2);
        departures = new Departures(
                believed,
                ownShare.shrunk(Departures.usualOwnShare(believed), 2),
                steadyShare.shrunk(Departures.USUAL.steadyShare(), 10));
    }

    /**
     * How far too high people run, weighing its precision. Their mean departure shows it at once, and outcomes then
     * tell how much of that was the machine's own bias.
     */
    private Measured leaning() {
        Tally departed = new Tally();
        Tally missed = new Tally();
        double precision = 0;
        for (Seen round : rounds) {
            double variance = departures.of(round.people(), round.now(), 1) + round.now();
            departed.add(round.weight() / variance, bias + departure(round));
            precision += round.weight() / variance / overlap;
            if (round.isResolved()) {
                double most = 4 * Math.sqrt(round.now());
                missed.add(round.weight() / variance, Math.max(-most, Math.min(most, round.miss())));
            }
        }
        double ofMachine = missed.mean().shrunk(0, MACHINE_UNBIASED * overlap / (1 + departures.size()));
        return new Measured(departed.mean().value() - ofMachine, precision);
    }

    /** The number of people whose consensus the insight mostly rests on. */
    private double usualPeople(double[] signals) {
        Tally inverse = new Tally();
        for (int t = 0; t < signals.length; t++) {
            Seen round = rounds.get(t);
            if (round.isResolved()) {
                inverse.add(round.weight() * signals[t] * signals[t] / round.unit(), 1 / round.people());
            }
        }
        return inverse.sum > 0 ? inverse.total / inverse.sum : 1;
    }

    /** EM for a regression with heavy tails, of the machine's miss on the signal. */
    private Measured insight(double[] signals) {
        double repeats = 1 + (overlap - 1) * persistence(signals);
        double prior = Learning.usualInsight(departures);
        double priorSurprise = (TAIL - 2) / TAIL;
        double surprise = priorSurprise;
        Measured insight = Measured.NOTHING;
        for (int pass = 0; pass < PASSES; pass++) {
            double believed = insight.shrunk(prior, 4);
            double squares = 0;
            double products = 0;
            Tally residuals = new Tally();
            for (int t = 0; t < signals.length; t++) {
                Seen round = rounds.get(t);
                if (round.isResolved()) {
                    double residual = round.miss() - believed * signals[t];
                    double square = residual * residual / round.unit();
                    double trusted = (TAIL + 1) * surprise / (TAIL * surprise + square);
                    squares += round.weight() * trusted * signals[t] * signals[t] / round.unit();
                    products += round.weight() * trusted * signals[t] * round.miss() / round.unit();
                    residuals.add(round.weight(), trusted * square);
                }
            }
            surprise = residuals.mean().shrunk(priorSurprise, 1);
            insight = Measured.ratio(products, squares, squares / (surprise * repeats) * (TAIL + 1) / (TAIL + 3));
        }
        return insight;
    }

    /** Overlapping rounds repeat each other's evidence only as far as people repeat their departure. */
    private static double persistence(double[] signals) {
        double products = 0;
        double squares = Double.MIN_NORMAL;
        for (int t = 1; t < signals.length; t++) {
            products += signals[t] * signals[t - 1];
            squares += (signals[t] * signals[t] + signals[t - 1] * signals[t - 1]) / 2;
        }
        return new Measured(Math.max(0, products / squares), signals.length).shrunk(1, PRIOR_ROUNDS);
    }

    private Measured errorLeft(double[] errors) {
        Tally with = new Tally();
        double without = 0;
        for (int t = 0; t < errors.length; t++) {
            Seen round = rounds.get(t);
            if (round.isResolved()) {
                double unit = Math.sqrt(round.now());
                with.add(round.weight(), Math.min(4, errors[t] / unit));
                without += round.weight() * Math.min(4, Math.abs(round.miss()) / unit);
            }
        }
        // One usual error is added to both, since on a flat series the machine errs by rounding alone.
        return Measured.ratio(with.sum + 0.5, without + 0.5, with.total / overlap);
    }

    private Measured statedSpread() {
        Tally spreads = new Tally();
        for (Seen round : rounds) {
            if (!Double.isNaN(round.stated())) {
                spreads.add(round.weight(), spread(round));
            }
        }
        return spreads.mean();
    }

    /** The slope of the errors' size, relative to their mean, on the stated spread. */
    private Measured statedTrust(double[] errors) {
        Tally spreads = new Tally();
        Tally sizes = new Tally();
        double squares = 0;
        double products = 0;
        for (int t = 0; t < errors.length; t++) {
            Seen round = rounds.get(t);
            if (round.isResolved() && !Double.isNaN(round.stated())) {
                double spread = spread(round);
                double error = Math.min(4, errors[t] / Math.sqrt(round.now()));
                spreads.add(round.weight(), spread);
                sizes.add(round.weight(), error);
                squares += round.weight() * spread * spread;
                products += round.weight() * spread * error;
            }
        }
        double variation = squares - spreads.sum * spreads.mean().value();
        double covariation = products - spreads.sum * sizes.mean().value();
        return variation > 1e-9
                ? Measured.ratio(covariation, variation * sizes.mean().value(), variation / overlap)
                : Measured.NOTHING;
    }

    private static double spread(Seen round) {
        return Learning.logSpread(round.stated(), round.now());
    }

    /** A weighted sum. */
    private static final class Tally {
        private double sum;
        private double total;

        void add(double weight, double value) {
            sum += weight * value;
            total += weight;
        }

        Measured mean() {
            return Measured.ratio(sum, total, total);
        }
    }
}
