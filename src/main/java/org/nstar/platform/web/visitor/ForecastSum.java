package org.nstar.platform.web.visitor;

import java.util.ArrayList;
import java.util.List;
import org.nstar.engine.hiring.Forecast;
import org.nstar.format.Messages;

/**
 * The sum that gives a published forecast, in the target's unit. People are taken together, so that it gives away no
 * one's response that the forecast itself does not.
 *
 * @param peoplesMean the plain mean of the responses that counted; NaN if none did
 */
public record ForecastSum(double machine, double peoplesMean, Forecast forecast) {
    private static final double NEGLIGIBLE = 1e-9;
    private static final int FIGURES = 4;

    /** The weight is NaN for an amount that is simply added. */
    public record Term(String name, double value, double weight) {
        public boolean isWeighed() {
            return !Double.isNaN(weight);
        }

        public double part() {
            return isWeighed() ? value * weight : value;
        }
    }

    /** Their parts add up to the forecast. */
    public List<Term> terms() {
        List<Term> terms =
                new ArrayList<>(List.of(new Term(Messages.say("sumMachine"), machine, forecast.machineWeight())));
        if (peopleWereWeighed()) {
            terms.add(new Term(Messages.say("answers"), peopleAsCounted(), peoplesWeight()));
        } else if (differ(forecast.mean(), machine * forecast.machineWeight())) {
            terms.add(new Term(Messages.say("sumCorrection"), beyondMachine(), Double.NaN));
        }
        return terms;
    }

    /** Whether the responses counted as something other than their plain mean. */
    public boolean isAdjusted() {
        return peopleWereWeighed() && differ(peopleAsCounted(), peoplesMean);
    }

    public double peopleAsCounted() {
        return beyondMachine() / peoplesWeight();
    }

    /** Enough for a reader to redo the sum. */
    public int decimals() {
        double largest = Math.max(Math.abs(machine), Math.abs(forecast.mean()));
        return largest == 0 ? FIGURES : (int) Math.max(0, FIGURES - 1 - Math.floor(Math.log10(largest)));
    }

    private boolean peopleWereWeighed() {
        return Math.abs(peoplesWeight()) > NEGLIGIBLE;
    }

    private double peoplesWeight() {
        return forecast.poolWeights().values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    private double beyondMachine() {
        return forecast.mean() - machine * forecast.machineWeight();
    }

    private boolean differ(double one, double other) {
        return Math.abs(one - other) >= Math.pow(10, -decimals()) / 2;
    }
}
