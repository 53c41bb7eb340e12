package org.nstar.format.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nstar.engine.Figures;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.Bins;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.series.Period;
import org.nstar.format.table.Heap;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;

/**
 * The columns of a panel that hold what people said: a number with an optional 80% interval, a row for each quantile,
 * or a row for each bin.
 */
final class ForecastColumns {
    private static final String COLUMNS =
            "Give forecast, with low and high for an 80% interval; or a row for each quantile,"
                    + " with quantile and value; or a row for each bin, with lower, upper and probability.";

    private static final String[] LEVEL = {"quantile", "quantile_level"};
    private static final String[] PROBABILITY = {"probability", "prob"};

    /** How far from the whole the probabilities of published surveys stray by rounding. */
    private static final double LEEWAY = 0.02;

    /** Whose response a row belongs to. */
    record Whose(PanelBuilder.Asked asked, Period origin, String forecaster) {}

    private final Table table;
    private final List<Integer> rows;
    private final PanelBuilder responses;

    ForecastColumns(Table table, List<Integer> rows, PanelBuilder responses) {
        this.table = table;
        this.rows = rows;
        this.responses = responses;
    }

    static boolean areIn(Table table) {
        return table.has("forecast") || holdsDistributions(table);
    }

    static boolean holdsDistributions(Table table) {
        return Stream.of(LEVEL).anyMatch(table::has)
                || (table.has("lower") && Stream.of(PROBABILITY).anyMatch(table::has));
    }

    /** The lists have an entry for each of the rows. */
    void read(List<PanelBuilder.Asked> asked, List<Period> origins, int forecasters) {
        if (!holdsDistributions(table)) {
            readNumbers(asked, origins, forecasters);
            return;
        }
        Map<Whose, List<Integer>> places = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            places.computeIfAbsent(
                            new Whose(asked.get(i), origins.get(i), responses.forecaster(rows.get(i), forecasters)),
                            whose -> new ArrayList<>())
                    .add(i);
            Heap.checkRoom(table.grid().name(), i);
        }
        boolean hasLevels = table.column(LEVEL).isPresent();
        Function<List<Integer>, Optional<Distribution>> reading = hasLevels ? quantiles() : bins();
        places.forEach((whose, own) -> {
            int row = rows.get(own.get(0));
            Optional<Distribution> stated;
            try {
                stated = reading.apply(own);
            } catch (InvalidInputException e) {
                throw new InvalidInputException(
                        table.grid().name() + ", the response of " + Text.quote(whose.forecaster()) + " from "
                                + table.grid().rowName(row) + " on: " + e.getMessage(),
                        e);
            }
            responses.add(
                    row,
                    whose.asked(),
                    whose.origin(),
                    OptionalInt.of(forecasters),
                    stated.map(given -> given.quantile(0.5)).orElse(Double.NaN),
                    stated.<Map<Double, Double>>map(Distribution::knots).orElse(Map.of()));
        });
        responses.notes().add("Each response's number is the median of its " + (hasLevels ? "quantiles." : "bins."));
    }

    private void readNumbers(List<PanelBuilder.Asked> asked, List<Period> origins, int forecasters) {
        double[] forecasts = column("forecast");
        boolean hasIntervals = table.has("low") && table.has("high");
        double[] lows = hasIntervals ? column("low") : forecasts;
        double[] highs = hasIntervals ? column("high") : forecasts;
        for (int i = 0; i < rows.size(); i++) {
            boolean isStated = hasIntervals && lows[i] <= forecasts[i] && forecasts[i] <= highs[i];
            if (lows[i] > forecasts[i] || highs[i] < forecasts[i]) {
                responses.notes().add("Intervals that do not hold their own forecast were left out.");
            }
            responses.add(
                    rows.get(i),
                    asked.get(i),
                    origins.get(i),
                    OptionalInt.of(forecasters),
                    forecasts[i],
                    isStated
                            ? Distribution.ofInterval(lows[i], forecasts[i], highs[i])
                                    .knots()
                            : Map.of());
        }
    }

    private Function<List<Integer>, Optional<Distribution>> quantiles() {
        double[] levels = column(LEVEL);
        double[] values = column("value", "forecast");
        return own -> {
            Map<Double, Double> knots = new TreeMap<>();
            for (int i : own) {
                if (Double.isNaN(levels[i]) && !Double.isNaN(values[i])) {
                    throw new InvalidInputException("A quantile's level is missing. Give one like 0.5.");
                }
                if (!Double.isNaN(values[i]) && knots.computeIfAbsent(levels[i], level -> values[i]) != values[i]) {
                    throw new InvalidInputException(
                            "The level " + Figures.plain(levels[i]) + " has two different values. Keep one.");
                }
            }
            return knots.isEmpty() ? Optional.empty() : Optional.of(Distribution.ofQuantiles(knots));
        };
    }

    /** A blank edge is an open end, and a blank probability is none. */
    private Function<List<Integer>, Optional<Distribution>> bins() {
        double[] lowers = column("lower");
        double[] uppers = column("upper");
        double[] chances = column(PROBABILITY);
        Arrays.setAll(lowers, i -> Double.isNaN(lowers[i]) ? Double.NEGATIVE_INFINITY : lowers[i]);
        Arrays.setAll(uppers, i -> Double.isNaN(uppers[i]) ? Double.POSITIVE_INFINITY : uppers[i]);
        return own -> {
            List<Integer> rising = own.stream()
                    .sorted(Comparator.comparingDouble(i -> lowers[i]))
                    .toList();
            List<Double> edges = new ArrayList<>(List.of(lowers[rising.get(0)]));
            for (int i : rising) {
                if (lowers[i] != edges.get(edges.size() - 1)) {
                    throw new InvalidInputException("Each bin must start where the one below it ends, and that of "
                            + table.grid().rowName(rows.get(i)) + " does not.");
                }
                edges.add(uppers[i]);
            }
            List<Double> weights = rising.stream()
                    .map(i -> Double.isNaN(chances[i]) ? 0 : chances[i])
                    .toList();
            double total = weights.stream().mapToDouble(weight -> weight).sum();
            if (total != 0 && Math.abs(total - 1) > LEEWAY && Math.abs(total / 100 - 1) > LEEWAY) {
                throw new InvalidInputException(
                        "The probabilities add up to " + Figures.rounded(total) + ", not to 1 or 100.");
            }
            return total == 0 ? Optional.empty() : Optional.of(new Bins(edges).distribution(weights));
        };
    }

    private double[] column(String... names) {
        return responses.numbers(table.column(names).orElseGet(() -> table.require(names[0], COLUMNS)), rows);
    }
}
