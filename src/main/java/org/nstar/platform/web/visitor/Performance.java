package org.nstar.platform.web.visitor;

import java.util.List;
import java.util.function.Function;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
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
        return Chart.overPeriods(Messages.say("trackChart"), wording.unit(), wording.frequency())
                .line(
                        Messages.say("outcome"),
                        Tone.OUTCOME,
                        points(round -> Point.at(position(round), round.outcome())))
                .line(Messages.say("forecast"), Tone.FORECAST, points(round -> Point.at(position(round), round.mean())))
                .band(
                        Messages.say("intervalOfChance", 80),
                        Tone.FORECAST,
                        points(round -> Point.range(position(round), round.low(), round.high())))
                .dashed(
                        Messages.say("machineAlone"),
                        Tone.MACHINE,
                        points(round -> Point.at(position(round), round.machine())));
    }

    public boolean hasBots() {
        return all.rounds().stream().anyMatch(round -> round.bots() > 0);
    }

    public String verdict() {
        if (all.withPeople().count() == 0) {
            return Messages.say("trackNoPeople");
        }

        int overlap = (wording.horizon() + cadence - 1) / cadence;
        return Messages.say(
                "trackVerdict",
                all.count(),
                against(all.machineRmse()),
                against(all.naiveRmse()),
                all.againstMachine(overlap)
                        .map(test -> Messages.say(
                                test.pValue() < SIGNIFICANT ? "trackNoChance" : "trackMaybeChance",
                                test.pValue() < 0.01
                                        ? "< " + NumberFormats.fixed(0.01, 2)
                                        : "= " + NumberFormats.fixed(test.pValue(), 2)))
                        .orElse(Messages.say("trackTooFew")));
    }

    private String against(double other) {
        double change = all.forecastRmse() / other - 1;
        if (other == 0 && all.forecastRmse() > 0) {
            return Messages.say("trackAboveNothing");
        }
        return Math.abs(change) >= 0.005
                ? Messages.say(change < 0 ? "trackBelow" : "trackAbove", NumberFormats.percent(Math.abs(change)))
                : Messages.say("trackSame");
    }

    /** Several rounds forecast one calendar year, so those are drawn at their origins. */
    private Period position(PublishedRound round) {
        return wording.target().isCalendar() ? round.origin() : round.targetPeriod();
    }

    private List<Point> points(Function<PublishedRound, Point> point) {
        return all.rounds().stream().map(point).toList();
    }
}
