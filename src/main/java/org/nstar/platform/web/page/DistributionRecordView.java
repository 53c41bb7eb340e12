package org.nstar.platform.web.page;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nstar.engine.distribution.Levels;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.round.DistributionRecord;

/** A record of distributions as the tag {@code distributionRecord} shows it. */
public record DistributionRecordView(DistributionRecord record, String name, Tone tone) {
    public boolean hasBins() {
        return !Double.isNaN(record.own().rankedProbabilityScore());
    }

    public String coverage() {
        return record.own().coverage().stream().map(NumberFormats::percent).collect(Collectors.joining(" · "));
    }

    public Chart calibration() {
        return Chart.overNumbers(Messages.say("calibrationTitle"), "%", Messages.say("calibrationAxis"))
                .line(name, tone, points(record.own().calibration()))
                .dashed(Messages.say("theAim"), Tone.REFERENCE, points(Levels.DECILES))
                .including(Point.at(0, 0))
                .including(Point.at(100, 100));
    }

    private static List<Point> points(List<Double> shares) {
        return IntStream.range(0, shares.size())
                .mapToObj(i -> Point.at(10.0 * (i + 1), 100 * shares.get(i)))
                .toList();
    }
}
