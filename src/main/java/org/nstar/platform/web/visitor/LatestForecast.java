package org.nstar.platform.web.visitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.PublishedRound;

/**
 * Where a public question's forecast stands.
 *
 * @param past what has come true, by target period
 * @param standing the published rounds that were not voided, newest first
 */
public record LatestForecast(
        Question question,
        Wording wording,
        NavigableMap<Period, Double> past,
        List<PublishedRound> standing,
        Optional<Instant> nextPublication) {

    public LatestForecast {
        standing = standing.stream().filter(round -> !round.isVoided()).toList();
    }

    public boolean hasForecast() {
        return !standing.isEmpty();
    }

    public PublishedRound latest() {
        return standing.get(0);
    }

    public String sentence() {
        return sentence(latest());
    }

    String sentence(PublishedRound round) {
        String unit = wording.unit();
        String name = Messages.reworded(wording.seriesName());
        String low = NumberFormats.unit(NumberFormats.endBeside(round.low(), round.high()), unit);
        String high = NumberFormats.unit(NumberFormats.endBeside(round.high(), round.low()), unit);
        return wording.isLevel()
                ? Messages.say(
                        "claimLevel", name, NumberFormats.withUnit(round.mean(), unit), round.targetPeriod(), low, high)
                : Messages.say(
                        wording.target().isFromOrigin() ? "claimChange" : "claimYearOnYear",
                        name,
                        NumberFormats.withUnit(Math.abs(round.mean()), unit),
                        round.targetPeriod(),
                        low,
                        high,
                        round.origin(),
                        round.mean() < 0 ? "fall" : "rise");
    }

    public Chart fan() {
        Chart chart = Chart.overPeriods(wording.measure(), wording.unit(), wording.targetFrequency())
                .line(
                        Messages.say("observed"),
                        Tone.OUTCOME,
                        Point.latest(past, Math.max(4 * wording.horizon(), wording.periodsToShow() / 2)));
        if (!hasForecast()) {
            return chart;
        }
        return chart.dashed(Messages.say("forecast"), Tone.FORECAST, fromOrigin(latest().mean(), latest().mean()))
                .band(
                        NumberFormats.percent(0.5),
                        Tone.FORECAST,
                        fromOrigin(latest().quantile(0.25), latest().quantile(0.75)))
                .band(NumberFormats.percent(0.8), Tone.FORECAST, fromOrigin(latest().low(), latest().high()))
                .band(
                        Messages.say("intervalOfChance", 95),
                        Tone.FORECAST,
                        fromOrigin(latest().quantile(0.025), latest().quantile(0.975)));
    }

    /** From what was observed at the origin to a range at the latest forecast's period. */
    private List<Point> fromOrigin(double low, double high) {
        PublishedRound round = latest();
        List<Point> points = new ArrayList<>();
        Period start = wording.target().isCalendar()
                ? Period.year(round.origin().plus(1).calendarYear() - 1)
                : round.origin();
        Double observed = past.get(start);
        if (observed != null) {
            points.add(Point.at(start, observed));
        }
        points.add(Point.range(round.targetPeriod(), low, high));
        return points;
    }
}
