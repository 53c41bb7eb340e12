package org.nstar.platform.web.visitor;

import java.util.List;
import java.util.function.Function;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.round.TrackRecord;

/** A question's track record, in a chart and in words. {@code cadence} is the number of periods between its rounds. */
public record Performance(TrackRecord all, Wording wording, int cadence) {
    private static final double SIGNIFICANT = 0.05;

    public Chart chart() {
        return Chart.overPeriods("Forecasts and outcomes, by target period", wording.unit(), wording.frequency())
                .line("Outcome", Tone.OUTCOME, points(round -> Point.at(round.targetPeriod(), round.outcome())))
                .line("Forecast", Tone.FORECAST, points(round -> Point.at(round.targetPeriod(), round.mean())))
                .band(
                        "80% interval",
                        Tone.FORECAST, points(round -> Point.range(round.targetPeriod(), round.low(), round.high())))
                .dashed(
                        "Machine alone",
                        Tone.MACHINE,
                        points(round -> Point.at(round.targetPeriod(), round.machine())));
    }

    public String verdict() {
        if (all.withPeople().count() == 0) {
            return "No round with people's answers has been resolved yet.";
        }
        String comparison =
                "Over " + NumberFormats.counted(all.count(), "resolved round") + ", the forecast's error was "
                        + against(all.machineRmse()) + " the machine's and " + against(all.naiveRmse())
                        + " the naive forecast's. ";
        int overlap = (wording.horizon() + cadence - 1) / cadence;
        return comparison
                + all.againstMachine(overlap)
                        .map(test -> "The difference from the machine "
                                + (test.pValue() < SIGNIFICANT ? "is unlikely to be" : "could be")
                                + " chance (Diebold–Mariano test, p "
                                + (test.pValue() < 0.01 ? "< 0.01" : "= " + NumberFormats.fixed(test.pValue(), 2))
                                + ").")
                        .orElse("That is too few rounds to tell skill from chance.");
    }

    private String against(double other) {
        double change = all.forecastRmse() / other - 1;
        if (other == 0 && all.forecastRmse() > 0) {
            return "above";
        }
        return Math.abs(change) >= 0.005
                ? NumberFormats.percent(Math.abs(change)) + (change < 0 ? " below" : " above")
                : "the same as";
    }

    private List<Point> points(Function<PublishedRound, Point> point) {
        return all.rounds().stream().map(point).toList();
    }
}
