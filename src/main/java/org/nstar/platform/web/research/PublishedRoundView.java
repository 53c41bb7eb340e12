package org.nstar.platform.web.research;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.machine.Prediction;
import org.nstar.format.NumberFormats;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Explanation;
import org.nstar.platform.forecasting.round.PoolNames;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.research.Findings.PseudonymousResponse;

/** A published round. Its forecasts are written in the unit that people are asked in. */
public record PublishedRoundView(Question question, Wording wording, Round round, PoolNames pools) {
    public String questionPath() {
        return "/research/questions/" + question.key();
    }

    public Prediction machine() {
        return round.decided().orElseThrow().machine();
    }

    public Decision decision() {
        return round.decided().orElseThrow().decision();
    }

    public Forecast forecast() {
        return round.published().orElseThrow().forecast();
    }

    public int responses() {
        return round.published().orElseThrow().responses();
    }

    public String written(double value) {
        return NumberFormats.withUnit(asked(value), wording.unit());
    }

    public String outcome() {
        if (round.outcome().isPresent()) {
            return written(round.outcome().getAsDouble());
        }
        return round.state() == Round.State.VOIDED ? "Voided" : "Awaited";
    }

    public String interval() {
        return range(forecast().low(), forecast().high());
    }

    public String intervalOf(PseudonymousResponse response) {
        return response.low().isPresent()
                ? range(response.low().getAsDouble(), response.high().orElseThrow())
                : NumberFormats.NONE;
    }

    public double weightOf(Decision.Hire hire) {
        return forecast().poolWeights().getOrDefault(hire.pool(), 0.0);
    }

    public String explanation() {
        return Explanation.of(round.decided().orElseThrow(), Optional.empty());
    }

    public List<String> notes() {
        return pools.in(
                Stream.of(machine().notes(), decision().notes(), forecast().notes())
                        .flatMap(List::stream)
                        .toList());
    }

    private String range(double low, double high) {
        return NumberFormats.rangeTo(asked(low), asked(high), wording.unit());
    }

    private double asked(double value) {
        return wording.target().toAsked(value);
    }
}
