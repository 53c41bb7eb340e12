package org.nstar.platform.web.operator.round;

import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.hiring.Decision;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.forecasting.round.Explanation;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.money.Money;

/**
 * Why a round asked whom it did.
 *
 * @param models the trained models behind the machine's forecast
 */
public record DecisionView(
        Round.Decided decided,
        Currency currency,
        String errorUnit,
        List<String> notes,
        List<Share> shares,
        List<Model> models) {

    /** A pool's part in the round. Its weight is the one in the forecast as it stands. */
    public record Share(Pool pool, Decision.Hire hire, double weight) {}

    public record Model(String key, String machine, Map<String, String> provenance) {}

    public record Option(int n, double error, Money cost, boolean chosen) {}

    public int n() {
        return decided.decision().n();
    }

    public String explanation() {
        return Explanation.of(decided, Optional.of(currency));
    }

    public double machineError() {
        return Math.sqrt(decided.machine().variance());
    }

    /** With {@link #machineHigh}, its 80% interval in the target's unit. */
    public double machineLow() {
        return decided.machine().distribution().quantile(0.1);
    }

    public double machineHigh() {
        return decided.machine().distribution().quantile(0.9);
    }

    public double usualError() {
        return Math.sqrt(decided.decision().usualVariance());
    }

    /** The paper's moments can imply a negative squared error, which is shown as none. */
    public List<Option> options() {
        return decided.decision().curve().stream()
                .map(option -> new Option(
                        option.n(),
                        Math.sqrt(Math.max(0, option.expectedMse())),
                        new Money(option.cost(), currency),
                        option.n() == n()))
                .toList();
    }

    /** Empty where nobody could have been asked. */
    public Chart chart() {
        Chart chart = Chart.overNumbers("Expected error against people asked", errorUnit, "People asked");
        List<Option> options = options();
        if (options.size() > 1) {
            // Otherwise the axis would magnify a gain of next to nothing into a steep fall.
            chart.including(Point.at(0, 0.9 * options.get(0).error()));
            chart.line(
                    "Expected error",
                    Tone.REFERENCE,
                    options.stream().map(DecisionView::point).toList());
            options.stream()
                    .filter(Option::chosen)
                    .forEach(option -> chart.mark("Chosen", Tone.FORECAST, point(option)));
        }
        return chart;
    }

    private static Point point(Option option) {
        return Point.at(option.n(), option.error());
    }
}
