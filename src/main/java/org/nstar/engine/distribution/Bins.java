package org.nstar.engine.distribution;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nstar.engine.InvalidInputException;

/**
 * Adjoining ranges of a number, each including its lower edge and not its upper. They convert a {@link Distribution}
 * to probabilities and back.
 *
 * @param edges rising, and one more than the bins; the first and last may be infinite, for an open bin
 */
public record Bins(List<Double> edges) {
    /** The probability that an empty bin gets, so that levels keep rising. */
    private static final double HAIR = 1e-10;

    public Bins {
        edges = List.copyOf(edges);
        if (edges.stream().filter(Double::isFinite).count() < 2) {
            throw new InvalidInputException("Bins need at least two finite edges.");
        }
        for (int i = 1; i < edges.size(); i++) {
            if (!(edges.get(i) > edges.get(i - 1))) {
                throw new InvalidInputException(
                        "The edges of bins must rise, but " + edges.get(i) + " follows " + edges.get(i - 1) + ".");
            }
        }
    }

    /** With an open bin below the first edge, and one from the last edge up. */
    public static Bins withOpenEnds(List<Double> inner) {
        List<Double> edges = new ArrayList<>(inner);
        edges.add(0, Double.NEGATIVE_INFINITY);
        edges.add(Double.POSITIVE_INFINITY);
        return new Bins(edges);
    }

    /** About so many bins of one round width that span a range, and an open one at each end. */
    public static Bins spanning(double low, double high, int about) {
        double wanted = (high - low) / about;
        int exponent = (int) Math.floor(Math.log10(wanted));
        double leading = wanted / Math.pow(10, exponent);
        BigDecimal width = BigDecimal.valueOf(leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7.1 ? 5 : 10)
                .scaleByPowerOfTen(exponent);
        return withOpenEnds(LongStream.rangeClosed(
                        Math.round(low / width.doubleValue()), Math.round(high / width.doubleValue()))
                .mapToObj(step -> width.multiply(BigDecimal.valueOf(step)).doubleValue())
                .toList());
    }

    /** With each open end closed at a bound that it would otherwise be spread beyond. */
    public Bins within(Bounds bounds) {
        List<Double> closed = new ArrayList<>(edges);
        if (edge(0) < bounds.min() && bounds.min() < edges.get(1)) {
            closed.set(0, bounds.min());
        }
        if (edge(count()) > bounds.max() && bounds.max() > edges.get(count() - 1)) {
            closed.set(count(), bounds.max());
        }
        return new Bins(closed);
    }

    public List<Double> finiteEdges() {
        return edges.stream().filter(Double::isFinite).toList();
    }

    public int count() {
        return edges.size() - 1;
    }

    /** The chance of each bin. They sum to less than 1 if the distribution reaches beyond a closed end. */
    public List<Double> probabilities(Distribution distribution) {
        double[] below =
                edges.stream().mapToDouble(distribution::probabilityBelow).toArray();
        return IntStream.range(0, count())
                .mapToObj(bin -> Math.max(0, below[bin + 1] - below[bin]))
                .toList();
    }

    /**
     * Spreads each bin's weight evenly over it. An open bin counts as no wider than its neighbour.
     *
     * @param weights one for each bin, in any unit, such as percent
     */
    public Distribution distribution(List<Double> weights) {
        double total = checkedTotal(weights);
        int first = 0;
        int last = count() - 1;
        while (weights.get(first) == 0) {
            first++;
        }
        while (weights.get(last) == 0) {
            last--;
        }
        SortedMap<Double, Double> knots = new TreeMap<>();
        double from = HAIR;
        knots.put(from, edge(first));
        for (int bin = first; bin <= last; bin++) {
            double to = from + HAIR + weights.get(bin) / total * (1 - HAIR * (last - first + 3));
            double width = edge(bin + 1) - edge(bin);
            for (double level : Levels.FINE) {
                if (level > from + HAIR && level < to - HAIR) {
                    knots.put(level, Math.min(edge(bin + 1), edge(bin) + width * (level - from) / (to - from)));
                }
            }
            knots.put(to, edge(bin + 1));
            from = to;
        }
        return Distribution.ofQuantiles(knots);
    }

    private double checkedTotal(List<Double> weights) {
        if (weights.size() != count()) {
            throw new InvalidInputException(
                    "There are " + count() + " bins, but " + weights.size() + " probabilities.");
        }
        double total = weights.stream().mapToDouble(weight -> weight).sum();
        if (!(total > 0 && Double.isFinite(total)) || weights.stream().anyMatch(weight -> weight < 0)) {
            throw new InvalidInputException("Probabilities must be numbers from zero up, and not all zero.");
        }
        return total;
    }

    private double edge(int index) {
        if (Double.isFinite(edges.get(index))) {
            return edges.get(index);
        }
        int inwards = index == 0 ? 1 : -1;
        return 2 * edges.get(index + inwards) - edges.get(index + 2 * inwards);
    }
}
