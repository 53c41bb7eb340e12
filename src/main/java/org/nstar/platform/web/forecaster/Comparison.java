package org.nstar.platform.web.forecaster;

import java.util.ArrayList;
import java.util.List;
import org.nstar.format.Messages;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.OwnResult;

/** One answer beside other forecasts of the same thing. The reader's own is first; the outcome is NaN until known. */
public record Comparison(Wording wording, List<Entry> entries, double low, double high, double outcome) {
    /** {@code name} is short enough for a chart's axis. */
    public record Entry(String name, String detail, Tone tone, double value) {}

    public Comparison {
        entries = entries.stream().filter(entry -> !Double.isNaN(entry.value())).toList();
    }

    static Comparison of(OwnResult result) {
        return new Comparison(
                result.wording(),
                List.of(
                        new Entry(Messages.say("you"), "", Tone.OWN, result.response()),
                        new Entry(Messages.say("machine"), "", Tone.MACHINE, result.machine()),
                        new Entry(
                                Messages.say("crowd"),
                                result.botsAmongOthers() > 0
                                        ? Messages.say("botsAmongOthers", result.others(), result.botsAmongOthers())
                                        : Messages.say("meanOfOthers", result.others()),
                                Tone.PEOPLE,
                                result.crowd()),
                        new Entry(
                                Messages.say("forecast"),
                                Messages.say("asPublished"),
                                Tone.FORECAST,
                                result.forecast())),
                result.low(),
                result.high(),
                result.outcome());
    }

    public double response() {
        return entries.get(0).value();
    }

    public boolean hasOutcome() {
        return !Double.isNaN(outcome);
    }

    public boolean hasInterval() {
        return !Double.isNaN(low);
    }

    public String intervalVerdict() {
        if (!hasInterval()) {
            return "";
        }
        return outcome >= low && outcome <= high
                ? Messages.say("insideYourInterval")
                : Messages.say("outsideYourInterval");
    }

    public double missOf(double value) {
        return Math.abs(value - outcome);
    }

    public Chart chart() {
        Chart chart = Chart.overCategories(
                Messages.say("sideBySide"),
                wording.unit(),
                "",
                entries.stream().map(Entry::name).toList());
        List<Point> level = new ArrayList<>();
        for (int place = 0; place < entries.size(); place++) {
            Entry entry = entries.get(place);
            chart.mark(entry.name(), entry.tone(), Point.at(place, entry.value()));
            level.add(Point.at(place, outcome));
        }
        return chart.ranges(Messages.say("yourInterval"), Tone.OWN, List.of(new Point(0, low, high)))
                .dashed(Messages.say("outcome"), Tone.OUTCOME, level);
    }
}
