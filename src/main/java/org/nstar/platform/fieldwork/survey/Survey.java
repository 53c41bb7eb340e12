package org.nstar.platform.fieldwork.survey;

import java.util.Currency;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.db.Row;
import org.nstar.platform.money.fund.Fund;

/**
 * Questions that are asked together, under one version of their terms.
 *
 * @param frequency of its slots: that of its coarsest series
 * @param isSingle whether it is just its one question, so that nobody needs to hear of surveys
 */
public record Survey(
        long id,
        String key,
        Fund fund,
        Frequency frequency,
        boolean isSingle,
        boolean isPublic,
        int version,
        Terms terms) {
    /** What {@link #read} needs, from {@code survey s}, {@code survey_version v} and {@code fund f}. */
    public static final String COLUMNS =
            "s.id as survey_id, s.key as survey_key, s.fund_id, f.currency, s.frequency, s.is_single, s.is_public, v.version, v.terms";

    /** One that is not saved yet. */
    public static Survey draft(
            Frequency frequency, Currency currency, boolean isSingle, boolean isPublic, Terms terms) {
        return new Survey(0, "new", new Fund(0, currency), frequency, isSingle, isPublic, 1, terms);
    }

    public static Survey read(Row row) {
        return new Survey(
                row.getLong("survey_id"),
                row.getString("survey_key"),
                new Fund(row.getLong("fund_id"), Currency.getInstance(row.getString("currency"))),
                row.getEnum("frequency", Frequency.class),
                row.getBoolean("is_single"),
                row.getBoolean("is_public"),
                row.getInt("version"),
                Terms.FORMAT.read(row.getString("terms")));
    }

    public String title() {
        return terms.title();
    }

    public Schedule schedule() {
        return Schedule.of(this);
    }

    /** What operators know it as. */
    public String noun() {
        return isSingle ? "question" : "survey";
    }

    /** How the audit trail names it. */
    public String subject() {
        return noun() + ":" + key;
    }

    public String operatorPath() {
        return "/operator/" + noun() + "s/" + key;
    }

    public Survey withTerms(Terms others) {
        return new Survey(id, key, fund, frequency, isSingle, isPublic, version, others);
    }
}
