package org.nstar.platform.web.visitor;

import java.math.BigDecimal;
import java.util.Optional;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.web.page.Form;

/** A visitor's question: how likely is an outcome above some number? */
public record Chance(Form form, Optional<BigDecimal> threshold) {
    private static final String FIELD = "above";

    /** Below this a forecast's tails are an extrapolation, so no figure is given. */
    private static final double REMOTE = 0.01;

    static Chance asked(String typed) {
        Form form = Form.blank().with(FIELD, typed);
        return new Chance(form, form.optional(FIELD, Form::decimal));
    }

    public String sentence(PublishedRound round, String unit) {
        BigDecimal value = threshold.orElseThrow();
        double chance = round.chanceAbove(value.doubleValue());
        return Messages.say(
                chance < REMOTE ? "chanceAboveRemote" : chance > 1 - REMOTE ? "chanceAboveNearlySure" : "chanceAbove",
                NumberFormats.unit(NumberFormats.exact(value), unit),
                round.targetPeriod(),
                Math.round(100 * chance));
    }
}
