package org.nstar.platform.web.operator.survey;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.pool.Memberships;

/**
 * What the form for a survey shows around its fields.
 *
 * @param currency of a survey that exists
 * @param labels of a new survey's series, if they are few enough to choose a target for each
 */
public record SurveyFormView(
        Frequency frequency,
        List<Memberships.Headcount> pools,
        @Nullable Currency currency,
        List<String> labels) {
    static final int MOST_WITH_OWN_TARGET = 12;

    public String periods() {
        return frequency.unit() + "s";
    }

    public List<String> months() {
        return Stream.of(Month.values())
                .map(month -> month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
                .toList();
    }
}
