package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.nstar.engine.Figures;
import org.nstar.engine.backtest.BacktestResult.Result;

/** Says in plain words what a table of results shows, including where nstar loses. */
final class Verdict {
    private static final double SIGNIFICANCE = 0.05;
    /** A smaller change in the error, as a fraction of it, counts as none. */
    private static final double NOTICEABLE = 0.005;

    private Verdict() {}

    static List<String> of(List<Result> results) {
        Result nstar = named(results, "nstar");
        Result machine = named(results, "machine");
        Result random = named(results, "random");
        List<String> sentences = new ArrayList<>();
        results.stream()
                .filter(result -> result.name().equals("present"))
                .forEach(present -> sentences.addAll(upgrade(nstar, present)));
        String figures = "With " + responses(nstar) + ", the error is " + Figures.rounded(nstar.rmse()) + " against "
                + Figures.rounded(machine.rmse()) + " for the machine alone";
        if (nstar.meanResponses() == 0) {
            sentences.add("Nobody was hired, so the forecasts are the machine's.");
        } else if (machine.pValue().isEmpty() && (beats(nstar, machine) || beats(machine, nstar))) {
            sentences.add("There are too few rounds to say whether people help.");
            sentences.add(figures + ".");
        } else if (beats(nstar, machine)) {
            sentences.add(isSignificant(machine) ? "People help on this data." : "People seem to help on this data.");
            sentences.add(figures + ", " + difference(nstar, machine) + ".");
            String paid = isSignificant(random) ? "paid" : "seems to have paid";
            sentences.add("Choosing the rounds " + (beats(nstar, random) ? paid : "did not pay")
                    + ": the same spend in rounds picked by chance gives " + Figures.rounded(random.rmse()) + ".");
        } else {
            sentences.add("People do not help on this data.");
            sentences.add(figures + (beats(machine, nstar) ? ", " + difference(nstar, machine) : "") + ".");
        }
        Result best =
                results.stream().min(Comparator.comparingDouble(Result::rmse)).orElseThrow();
        if (beats(best, nstar) && !best.equals(machine)) {
            sentences.add("The least error of all, " + Figures.rounded(best.rmse()) + ", is that of " + best.name()
                    + ", with " + responses(best) + ".");
        }
        return sentences;
    }

    private static List<String> upgrade(Result nstar, Result present) {
        boolean differs = beats(nstar, present) || beats(present, nstar);
        String answer = differs
                ? "The upgrade " + (isSignificant(present) ? "is " : "seems ")
                        + (beats(nstar, present) ? "more" : "less") + " accurate on this data."
                : "The upgrade is about as accurate on this data.";
        return List.of(
                answer,
                "Its error is " + Figures.rounded(nstar.rmse()) + " against " + Figures.rounded(present.rmse())
                        + " for the question as it is"
                        + (differs && present.pValue().isPresent() ? ", " + difference(nstar, present) : "") + ".");
    }

    private static String responses(Result result) {
        double mean = result.meanResponses();
        String count = mean == 0 ? "no" : Figures.rounded(Math.max(0.01, Math.round(100 * mean) / 100.0));
        return count + (count.equals("1") ? " response" : " responses") + (mean == 0 ? "" : " a round");
    }

    private static String difference(Result nstar, Result other) {
        String size = other.rmse() == 0 ? "" : Figures.percent(Math.abs(nstar.rmse() / other.rmse() - 1)) + " ";
        String direction = size + (nstar.rmse() < other.rmse() ? "lower" : "higher");
        return direction + (isSignificant(other) ? ", which is significant (" : ", which could be chance (")
                + Figures.chance(other.pValue().orElseThrow()) + ")";
    }

    private static boolean beats(Result one, Result other) {
        return beats(one.rmse(), other.rmse());
    }

    static boolean beats(double error, double other) {
        return error < other * (1 - NOTICEABLE);
    }

    private static boolean isSignificant(Result result) {
        return isSignificant(result.pValue());
    }

    static boolean isSignificant(OptionalDouble pValue) {
        return pValue.orElse(1) < SIGNIFICANCE;
    }

    private static Result named(List<Result> results, String name) {
        return results.stream()
                .filter(result -> result.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
