package org.nstar.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;

/**
 * Simulated monthly sales of products, as CSV, and a panel of six who foresee most of each move at horizons 1 and 2.
 * The first tenth of the products are large, and move twenty times as much as the others.
 */
public final class SimulatedSurvey {
    private static final Period FIRST = Period.month(2018, 1);
    private static final int HISTORY = 30;

    private final List<String> series = new ArrayList<>();
    private final List<String> panel = new ArrayList<>();
    private final List<String> items = new ArrayList<>();

    public SimulatedSurvey(int products, int waves) {
        Random random = new Random(1);
        for (int product = 0; product < products; product++) {
            boolean large = product < products / 10;
            add((large ? "large-" : "small-") + product, large ? 20 : 1, waves, random);
        }
    }

    public String series() {
        return table("series,period,value", series);
    }

    public String panel() {
        return table("series,origin,horizon,forecaster,forecast", panel);
    }

    /** Levels, with weights of 1. */
    public String items() {
        return table("series,target,weight", items);
    }

    /** The same survey with its products in the opposite order. */
    public SimulatedSurvey reversed() {
        Stream.of(series, panel, items).forEach(Collections::reverse);
        return this;
    }

    private void add(String name, double size, int waves, Random random) {
        double[] values = new double[HISTORY + waves + 2];
        double[] foreseen = new double[values.length];
        for (int t = 0; t < values.length; t++) {
            foreseen[t] = 0.8 * size * random.nextGaussian();
            values[t] = (t == 0 ? 100 * size : values[t - 1]) + foreseen[t] + 0.6 * size * random.nextGaussian();
            series.add(name + "," + FIRST.plus(t) + "," + values[t]);
        }
        for (int t = HISTORY; t < HISTORY + waves; t++) {
            for (int person = 1; person <= 6; person++) {
                double belief = values[t];
                for (int horizon = 1; horizon <= 2; horizon++) {
                    belief += foreseen[t + horizon] + 0.5 * size * random.nextGaussian();
                    panel.add(name + "," + FIRST.plus(t) + "," + horizon + ",p" + person + "," + belief);
                }
            }
        }
        items.add(name + ",level,1");
    }

    private static String table(String header, List<String> rows) {
        return header + "\n" + String.join("\n", rows) + "\n";
    }
}
