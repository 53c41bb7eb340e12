package org.nstar.platform.research;

import static org.nstar.format.export.Column.Type.BOOLEAN;
import static org.nstar.format.export.Column.Type.DATETIME;
import static org.nstar.format.export.Column.Type.INTEGER;
import static org.nstar.format.export.Column.Type.NUMBER;
import static org.nstar.format.export.Column.Type.STRING;
import static org.nstar.platform.research.ExportTable.ORIGIN;
import static org.nstar.platform.research.ExportTable.POOL;
import static org.nstar.platform.research.ExportTable.QUESTION;

import java.util.List;

/** The exported tables of what rounds decided, published and came to. None holds an operator's free text. */
final class RoundTables {
    static final ExportTable ROUNDS = new ExportTable(
            "rounds",
            "Each published round, with its forecast and its outcome.",
            List.of("question", "origin"),
            List.of(
                    QUESTION,
                    ORIGIN,
                    STRING.named("target_period", "The period that is forecast."),
                    INTEGER.named("question_version", "The version of the question that it ran under."),
                    STRING.named("state", "published, resolved or voided."),
                    DATETIME.named("opened_at", "The machine saw the series as known at this time."),
                    DATETIME.named("closes_at", "The deadline for responses."),
                    DATETIME.named("published_at", "When the forecast was published."),
                    INTEGER.named("responses", "How many responses went into the forecast."),
                    NUMBER.named("mean", "The published forecast."),
                    NUMBER.named("variance", "Its expected squared error."),
                    NUMBER.named("low", "The lower end of its 80% interval."),
                    NUMBER.named("high", "The upper end."),
                    NUMBER.named("machine_weight", "The machine's share of the published forecast."),
                    NUMBER.named("outcome", "The outcome in force, for a resolved round."),
                    NUMBER.named(
                            "shown_forecast",
                            "The forecast as pages show it: a log change as a change in percent, and any other as it is."),
                    NUMBER.named("shown_low", "The same for `low`."),
                    NUMBER.named("shown_high", "The same for `high`."),
                    NUMBER.named("shown_machine", "The same for the machine's forecast."),
                    NUMBER.named("shown_outcome", "The same for `outcome`.")),
            List.of("""
                    select question, origin, target_period, version as question_version, lower(state) as state,
                           opened_at, closes_at, published_at, responses, forecast_mean as mean,
                           forecast ->> 'variance' as variance, forecast_low as low, forecast_high as high,
                           forecast ->> 'machineWeight' as machine_weight, outcome,
                        %s as shown_forecast, %s as shown_low, %s as shown_high, %s as shown_machine, %s as shown_outcome
                    from published order by question, origin_index""".formatted(
                            ExportScope.shown("forecast_mean"),
                            ExportScope.shown("forecast_low"),
                            ExportScope.shown("forecast_high"),
                            ExportScope.shown("machine_mean"),
                            ExportScope.shown("outcome"))));

    static final ExportTable DECISIONS = new ExportTable(
            "decisions",
            "How many people each round asked, and why. People are asked mostly in hard rounds, so compare them with"
                    + " the machine on the same rounds, or weight rounds by 1 / `chance`.",
            List.of("question", "origin"),
            List.of(
                    QUESTION,
                    ORIGIN,
                    DATETIME.named("decided_at", "When the policy decided."),
                    STRING.named("policy", "Its versioned name."),
                    INTEGER.named("n", "n*, the number of people to ask, over all pools."),
                    NUMBER.named("chance", "The probability that anyone would be hired, given what was known."),
                    STRING.named(
                            "ground", "What settled n*: best-value, budget, capacity, learning, exploration or fixed."),
                    NUMBER.named("machine_weight", "The machine's share, were everyone to answer."),
                    NUMBER.named("expected_mse", "The expected squared error, were everyone to answer."),
                    NUMBER.named(
                            "price",
                            "The fall in expected squared error that a unit of cost had to buy; 0 if cost was ignored.")),
            List.of("""
                    select question, origin, decided_at, decision ->> 'policy' as policy, n, chance,
                           lower(replace(decision ->> 'ground', '_', '-')) as ground,
                           decision ->> 'machineWeight' as machine_weight, decision ->> 'expectedMse' as expected_mse,
                           decision ->> 'price' as price
                    from published order by question, origin_index"""));

    static final ExportTable MACHINE_FORECASTS = new ExportTable(
            "machine_forecasts",
            "What machines forecast for each round.",
            List.of("question", "origin", "role", "machine"),
            List.of(
                    QUESTION,
                    ORIGIN,
                    STRING.named(
                            "role",
                            "used (the forecast that the policy was given), naive (kept to compare with) or outside"
                                    + " (posted through the API)."),
                    STRING.named("machine", "Its name; versioned for the one that was used."),
                    NUMBER.named("mean", "In the target's unit."),
                    NUMBER.named("variance", "The squared error that it expected."),
                    STRING.named("notes", "Each fallback and bridged gap.")),
            List.of("""
                    select r.question, r.origin, m.*
                    from published r, lateral (
                        select 'used' as role, prediction ->> 'machine' as machine, machine_mean as mean,
                               machine_variance as variance,
                               (select string_agg(coalesce(note ->> 'english', note #>> '{}'), ' ')
                                from jsonb_array_elements(prediction -> 'notes') note) as notes
                        union all select 'naive', 'naive', naive_mean, null, null
                        union all select 'outside', machine, mean, variance, null
                                  from outside_prediction where round_id = r.id) m
                    order by r.question, r.origin_index, m.role desc, m.machine"""));

    static final ExportTable MOMENTS = new ExportTable(
            "moments",
            "What each decision believed of each pool's errors, and the weight that the pool got.",
            List.of("question", "origin", "pool"),
            List.of(
                    QUESTION,
                    ORIGIN,
                    POOL,
                    INTEGER.named("people", "How many of the pool were to be asked."),
                    NUMBER.named("planned_weight", "Their joint share, were everyone to answer."),
                    NUMBER.named("weight", "Their joint share of the published forecast."),
                    NUMBER.named("human_variance", "var_h: the variance of one person's error."),
                    NUMBER.named("human_covariance", "cov_h: the covariance of two people's errors."),
                    NUMBER.named("cross_covariance", "cov_mh: the covariance of a person's error and the machine's."),
                    NUMBER.named("human_variance_se", "The standard error of var_h, where the estimator gives one."),
                    NUMBER.named("human_covariance_se", "That of cov_h."),
                    NUMBER.named("cross_covariance_se", "That of cov_mh."),
                    NUMBER.named("bias", "The pool's mean error: forecast minus outcome."),
                    INTEGER.named("rounds", "How many resolved rounds the estimate rests on."),
                    INTEGER.named("responses", "How many responses it rests on."),
                    BOOLEAN.named("on_prior", "Whether the prior still outweighed the evidence.")),
            List.of("""
                    select r.question, r.origin, p.key as pool, h.people, h.weight as planned_weight,
                           coalesce(r.forecast -> 'poolWeights' ->> h.pool, '0') as weight,
                           estimate #>> '{moments,humanVariance}' as human_variance,
                           estimate #>> '{moments,humanCovariance}' as human_covariance,
                           estimate #>> '{moments,crossCovariance}' as cross_covariance,
                           estimate #>> '{standardErrors,humanVariance}' as human_variance_se,
                           estimate #>> '{standardErrors,humanCovariance}' as human_covariance_se,
                           estimate #>> '{standardErrors,crossCovariance}' as cross_covariance_se,
                           estimate ->> 'bias' as bias, estimate ->> 'rounds' as rounds,
                           estimate ->> 'responses' as responses, estimate ->> 'onPrior' as on_prior
                    from published r
                    cross join jsonb_to_recordset(r.decision -> 'hires') h (pool text, people int, weight float8, estimate jsonb)
                    join pool p on p.id::text = h.pool
                    order by r.question, r.origin_index, p.key"""));

    static final ExportTable OUTCOMES = new ExportTable(
            "outcomes",
            "Every version of each round's outcome.",
            List.of("question", "origin", "version"),
            List.of(
                    QUESTION,
                    ORIGIN,
                    INTEGER.named("version", "From 1. A correction is a further version."),
                    NUMBER.named("outcome", "In the target's unit. Missing where this version voided the round."),
                    BOOLEAN.named("in_force", "Whether it is the newest version."),
                    BOOLEAN.named("by_operator", "Whether an operator ruled, and not a release."),
                    DATETIME.named("recorded_at", "When it was recorded.")),
            List.of("""
                    select r.question, r.origin, o.version, o.value as outcome, o.version = r.outcome_version as in_force,
                           o.account_id is not null as by_operator, o.recorded_at
                    from published r join outcome o on o.round_id = r.id
                    order by r.question, r.origin_index, o.version"""));

    private RoundTables() {}
}
