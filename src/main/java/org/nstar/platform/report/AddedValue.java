package org.nstar.platform.report;

import java.util.OptionalDouble;
import org.nstar.engine.Figures;

/**
 * Root mean squared errors on the numbers that people answered and whose outcome is known, one for each response.
 *
 * @param name of the person, series or horizon
 * @param periods how many target periods the responses are for
 * @param machineBias with {@code personBias}, the mean of forecast minus outcome
 * @param pValue of the test that person and machine are equally accurate; empty with too few periods
 */
public record AddedValue(
        String name,
        int responses,
        int periods,
        double naive,
        double machine,
        double person,
        double published,
        double machineBias,
        double personBias,
        OptionalDouble pValue) {
    private static final double SURE = 0.05;
    private static final double LIKELY = 0.2;

    /** As in {@code 12% lower}. */
    public String personAgainstMachine() {
        return against(person);
    }

    public String publishedAgainstMachine() {
        return against(published);
    }

    public String certainty() {
        if (pValue.isEmpty()) {
            return "Too early to say";
        }
        double p = pValue.getAsDouble();
        return (p < SURE ? "Clear" : p < LIKELY ? "Likely" : "Could be chance") + ", p "
                + (p < 0.001 ? "< 0.001" : "= " + Figures.decimals(p, 3));
    }

    private String against(double error) {
        if (machine == 0) {
            return error == 0 ? "The same" : "Higher";
        }
        double change = error / machine - 1;
        return Math.abs(change) < 0.005
                ? "The same"
                : Figures.percent(Math.abs(change)) + (change < 0 ? " lower" : " higher");
    }
}
