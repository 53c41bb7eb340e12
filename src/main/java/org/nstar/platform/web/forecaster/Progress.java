package org.nstar.platform.web.forecaster;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.format.Messages;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.OwnRecord;
import org.nstar.platform.forecasting.round.OwnResult;

/** A forecaster's accuracy and calibration as they have developed. */
public final class Progress {
    private static final int QUESTIONS_SHOWN = 10;

    private final OwnRecord all;
    private final List<OwnRecord> questions;
    private final Optional<OwnRecord> focus;

    /** Accuracy is charted for the question of that key, or else for the most answered. */
    Progress(OwnRecord all, String questionKey) {
        this.all = all;
        this.questions = all.byQuestion();
        this.focus = questions.stream()
                .filter(question -> question.latest().questionKey().equals(questionKey))
                .findFirst()
                .or(() -> questions.stream().findFirst());
    }

    public OwnRecord all() {
        return all;
    }

    public List<OwnRecord> questions() {
        return questions.stream().limit(QUESTIONS_SHOWN).toList();
    }

    public boolean hasMoreQuestions() {
        return questions.size() > QUESTIONS_SHOWN;
    }

    public OwnRecord focus() {
        return focus.orElseThrow();
    }

    public Chart accuracy() {
        Wording wording = focus().latest().wording();
        return Chart.overPeriods(Messages.say("typicalErrorSoFar"), wording.errorUnit(), wording.frequency())
                .line(Messages.say("you"), Tone.OWN, runningError(OwnResult::response))
                .dashed(Messages.say("machine"), Tone.MACHINE, runningError(OwnResult::machine))
                .including(Point.at(focus().latest().targetPeriod(), 0));
    }

    /** Over all questions, by the month in which each target period ended. */
    public Chart calibration() {
        List<Point> held = running(
                all.results().stream().filter(OwnResult::hasInterval).toList(),
                result -> Period.containing(
                        Frequency.MONTHLY, result.targetPeriod().lastDay()),
                result -> result.isCovered() ? 100 : 0,
                UnaryOperator.identity());
        Chart chart = Chart.overPeriods(Messages.say("coverageSoFar"), "%", Frequency.MONTHLY)
                .line(Messages.say("you"), Tone.OWN, held)
                .dashed(
                        Messages.say("theAim"),
                        Tone.REFERENCE,
                        held.stream().map(point -> Point.at(point.x(), 80)).toList());
        held.stream().limit(1).forEach(first -> chart.including(new Point(first.x(), 0, 100)));
        return chart;
    }

    private List<Point> runningError(ToDoubleFunction<OwnResult> forecast) {
        return running(
                focus().results(),
                OwnResult::targetPeriod,
                result -> Math.pow(result.missOf(forecast.applyAsDouble(result)), 2),
                Math::sqrt);
    }

    /** The mean score up to the end of each period. */
    private static List<Point> running(
            List<OwnResult> results,
            Function<OwnResult, Period> period,
            ToDoubleFunction<OwnResult> score,
            UnaryOperator<Double> shown) {
        List<Point> points = new ArrayList<>();
        double sum = 0;
        for (int i = 0; i < results.size(); i++) {
            Period at = period.apply(results.get(i));
            sum += score.applyAsDouble(results.get(i));
            if (i + 1 == results.size() || !period.apply(results.get(i + 1)).equals(at)) {
                points.add(Point.at(at, shown.apply(sum / (i + 1))));
            }
        }
        return points;
    }
}
