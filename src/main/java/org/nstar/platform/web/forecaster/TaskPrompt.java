package org.nstar.platform.web.forecaster;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.fieldwork.task.PlausibleRange;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.series.SeriesInfo;

/** What is put before someone who is to answer. It is made from the series alone, so it can hint at nothing. */
public final class TaskPrompt {
    private static final int TABLE_ROWS = 13;

    private final Question question;
    private final SeriesInfo series;
    private final Wording wording;
    private final Series history;
    private final NavigableMap<Period, Double> past;

    /** The history ends at the origin. */
    TaskPrompt(Question question, SeriesInfo series, Series history) {
        this.question = question;
        this.series = series;
        this.wording = Wording.of(question.subject(), series);
        this.history = history;
        this.past = wording.pastOutcomes(history);
    }

    /** {@code outcome} is what the right answer was for that period, or NaN. */
    public record Past(Period period, double level, double outcome) {}

    public Question question() {
        return question;
    }

    public Wording wording() {
        return wording;
    }

    public Period origin() {
        return history.last();
    }

    public Period targetPeriod() {
        return origin().plus(wording.horizon());
    }

    public String ask() {
        return wording.ask(origin());
    }

    public double originValue() {
        return history.value(origin()).orElseThrow();
    }

    public String hint() {
        return wording.isLevel() ? Messages.say("hintDecimals") : Messages.say("hintMinus");
    }

    public boolean hasPast() {
        return !past.isEmpty();
    }

    /** As many as the recent values are published with, so that they line up in a column. */
    public int decimals() {
        return recent().stream()
                .mapToInt(row -> NumberFormats.decimalsOf(row.level()))
                .max()
                .orElse(0);
    }

    /** The latest right answer that is known, which is also the naive forecast; NaN if there is none. */
    public double lastOutcome() {
        return past.isEmpty() ? Double.NaN : past.lastEntry().getValue();
    }

    public Period lastOutcomePeriod() {
        return past.isEmpty() ? origin() : past.lastKey();
    }

    /** A phone's number pad may have no minus, so it is asked for only where none is likely to be needed. */
    public boolean mayBeNegative() {
        return !wording.isLevel() || past.values().stream().anyMatch(value -> value <= 0);
    }

    public String settledBy() {
        return wording.settledBy(targetPeriod(), question.terms().settleAfter());
    }

    public Instant expectedSettlement() {
        return series.expectedRelease(targetPeriod().plus(question.terms().settleAfter()));
    }

    /** Newest first. */
    public List<Past> recent() {
        return history.toMap().descendingMap().entrySet().stream()
                .limit(TABLE_ROWS)
                .map(value -> new Past(value.getKey(), value.getValue(), past.getOrDefault(value.getKey(), Double.NaN)))
                .toList();
    }

    /** With room to the right of the target period, and above and below it, to drag an answer in. */
    public Chart chart() {
        Period edge = targetPeriod().plus(1 + wording.periodsToShow() / 16);
        double margin = 1.5 * usualMove();
        return Chart.overPeriods(wording.measure(), wording.unit(), wording.frequency())
                .line(Messages.say("observed"), Tone.OUTCOME, Point.latest(past, wording.periodsToShow()))
                .including(Point.range(edge, lastOutcome() - margin, lastOutcome() + margin));
    }

    /** For an exercise, which has no round to say so. */
    PlausibleRange plausible() {
        return PlausibleRange.around(hasPast() ? lastOutcome() : 0, usualMove());
    }

    /** The root mean square of how far the right answer has lately moved over one horizon. */
    private double usualMove() {
        Map<Period, Double> shown = past.tailMap(origin().minus(wording.periodsToShow()), true);
        return Math.sqrt(shown.entrySet().stream()
                .mapToDouble(
                        now -> now.getValue() - past.getOrDefault(now.getKey().minus(wording.horizon()), Double.NaN))
                .filter(Double::isFinite)
                .map(move -> move * move)
                .average()
                .orElse(0));
    }
}
