package org.nstar.platform.web.operator.question;

import java.util.Optional;
import org.nstar.engine.series.Target;
import org.nstar.format.NumberFormats;
import org.nstar.platform.forecasting.round.Round;

/** A round in a table, in the unit that people are asked in. A number that is not known yet is NaN. */
public record RoundLine(Round round, Target target) {
    public double machine() {
        return target.toAsked(
                round.decided().map(decided -> decided.machine().mean()).orElse(Double.NaN));
    }

    public double forecast() {
        return target.toAsked(
                round.published().map(published -> published.forecast().mean()).orElse(Double.NaN));
    }

    public double outcome() {
        return target.toAsked(round.outcome().orElse(Double.NaN));
    }

    /** As in {@code 2 of 3} once published, and {@code 3} before. */
    public String people() {
        Optional<Integer> asked =
                round.decided().map(decided -> decided.decision().n());
        return asked.map(n -> n == 0
                        ? "None"
                        : round.published()
                                .map(published -> published.responses() + " of " + n)
                                .orElse(n + " asked"))
                .orElse(NumberFormats.NONE);
    }

    public boolean isSkipped() {
        return round.state() == Round.State.SKIPPED;
    }

    public boolean needsAttention() {
        return round.status().problem().isPresent()
                || round.status().rulingNeeded().isPresent();
    }
}
