package org.nstar.fault;

import java.net.URI;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.UUID;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Period;
import org.nstar.format.Json;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.payout.Destination;

/** Puts simulated people and questions straight into a live database. */
public final class Seed {
    /** The first month of every simulated series. */
    public static final Period FIRST = Period.month(1950, 1);

    static final Period END = Period.month(2025, 1);

    private final Sql sql;
    private final long poolId;

    /** Makes the one pool that all forecasters join and all questions hire from. */
    public Seed(Sql sql) {
        this.sql = sql;
        poolId = sql.queryLong("""
                insert into pool (key, name, kind, joining, invitation_code, created_at)
                values ('simulated', 'Simulated people', 'MEMBERS', 'INVITATION', gen_random_uuid(), now()) returning id""");
    }

    /** The token also serves as the secret of a browser session, whose sign-in stays fresh for a day. */
    public record Member(long id, String email, String token) {}

    public Member operator() {
        return people(Role.OPERATOR, 1).get(0);
    }

    public List<Member> people(Role role, int count) {
        return sql.list(
                """
                with given as (select ?::text as role, ?::text as prefix),
                made as (
                    insert into account (name, email, roles, on_leaderboard, created_at)
                    select 'Simulated ' || i, lower(role) || i || '@example.org', array[role], true, now()
                    from given, generate_series(1, ?) i returning id, email),
                keyed as (
                    select *, prefix || id as token, encode(sha256((prefix || id)::bytea), 'hex') as hash from made, given),
                consents as (insert into consent select id, 1, now() from made),
                members as (insert into membership select ?, id, 'APPROVED', now() from keyed where role = 'FORECASTER'),
                sessions as (
                    insert into session (hash, account_id, authenticated_at, expires_at)
                    select hash, id, now() + interval '1 day', now() + interval '1 day' from keyed),
                tokens as (
                    insert into api_token (hash, account_id, name, scopes, expires_at)
                    select hash, id, 'Simulation', array[role || '_WRITE'], now() + interval '1 day' from keyed)
                select * from keyed order by id""",
                row -> new Member(row.getLong("id"), row.getString("email"), row.getString("token")),
                role,
                ApiTokens.PREFIX + UUID.randomUUID(),
                count,
                poolId);
    }

    void payByPayPal(Member member) {
        sql.update(
                "insert into payout_details values (?, 'PAYPAL', ?, now())",
                member.id(),
                new Keys(sql).seal(Json.write(Destination.payPal(member.email()))));
    }

    void webhook(URI address) {
        Keys keys = new Keys(sql);
        sql.update(
                "insert into webhook (name, address, host, events, secret) values ('Simulated', ?, ?, ?, ?)",
                keys.seal(address.toString()),
                address.getHost(),
                new String[] {"round.opened", "forecast.published"},
                keys.seal("whsec_" + "A".repeat(32)));
    }

    /** First come, first served, and published as soon as it is full. */
    public Terms terms(String machine, String policy, int maxPeople, Pay pay) {
        return new Terms(
                "Simulated inflation",
                "",
                new Timing(1, OptionalInt.empty(), ZoneOffset.UTC, 5, LocalTime.NOON, 0, true, false),
                Modelling.of(Machines.named(machine).name()),
                new Hiring(
                        Policies.named(policy).name(),
                        Optional.empty(),
                        maxPeople,
                        List.of(new PoolOffer(poolId, pay)),
                        false,
                        Hiring.Recruiting.FIRST_COME),
                0);
    }

    /**
     * Makes a public question for each key, with a series of the same key that reaches {@code latest}, and a monthly
     * budget in cents. Each series has its own noise, so that no two questions share a trained model.
     * Its release lag is a century, so that nodes on wall time hire for periods that are long past.
     */
    public void questions(List<String> keys, Terms terms, int horizon, long budget, Period since, Period latest) {
        series(keys, since, latest);
        sql.update(
                """
                with made as (select id, key from series where key = any (:keys)),
                funds as (insert into fund (id, currency) select id, 'USD' from made),
                surveys as (
                    insert into survey (id, key, fund_id, frequency, is_single, is_public, version, title, created_at)
                    select id, key, id, 'MONTHLY', true, true, 1, :title, now() from made returning *),
                asked as (
                    insert into question (key, survey_id, series_id, target, horizon, state, is_public, title, created_at,
                                          seen_revision)
                    select key, id, id, 'LOG_CHANGE', :horizon, 'ACTIVE', true, title, now(), 1 from surveys),
                versions as (insert into survey_version select id, 1, :terms::jsonb, now() from made),
                counted as (select setval('fund_id_seq', max(id)), setval('survey_id_seq', max(id)) from made)
                insert into budget (fund_id, currency, amount, per, carried, set_at, after_entry)
                select id, 'USD', :budget, 'MONTHLY', false, now(), 0 from made, counted""",
                Params.of("keys", keys.toArray(String[]::new))
                        .and("horizon", horizon)
                        .and("title", terms.title())
                        .and("terms", Terms.FORMAT.write(terms))
                        .and("budget", budget));
    }

    void series(List<String> keys, Period since, Period latest) {
        sql.ids(
                """
                with made as (
                    insert into series (key, name, unit, frequency, release_lag_days, revision, created_at)
                    select key, 'Simulated prices ' || key, 'index', 'MONTHLY', 36500, 1, now() from unnest(:keys) key returning id, key),
                observed as (
                    insert into observation
                        (series_id, period_index, period, value, known_at, basis, reported_at, recorded_at, base, revision)
                    select id, :firstIndex + n - 1, to_char(month, 'YYYY-MM'), value * (1 + 0.0005 * sin(id * n * n)),
                           month + interval '42 days', 'VINTAGE', month + interval '42 days', now(), 0, 1
                    from made, unnest(:prices) with ordinality prices (value, n),
                         lateral (select :firstDay::date + (n - 1) * interval '1 month' as month) dated
                    order by id, n)
                select id from made""",
                Params.of("keys", keys.toArray(String[]::new))
                        .and("firstIndex", since.index())
                        .and("prices", prices(since, latest))
                        .and("firstDay", since.firstDay()));
    }

    /** Lets the nodes open the first round of each question that has had none. */
    public void begin() {
        sql.update("update survey set due_at = '-infinity' where last_slot is null");
    }

    /** Caps the whole installation at so many cents a month. */
    public void cap(long amount) {
        sql.update("""
                insert into budget (currency, amount, per, carried, set_at, after_entry)
                values ('USD', ?, 'MONTHLY', false, now(), 0)""", amount);
    }

    public static double price(Period period) {
        return prices(period, period)[0];
    }

    private static double[] prices(Period from, Period to) {
        Random random = new Random(1);
        double[] values = new double[END.periodsSince(FIRST)];
        double trend = 0.2;
        double level = 100;
        for (int i = 0; i < values.length; i++) {
            trend = 0.2 + 0.9 * (trend - 0.2) + 0.04 * random.nextGaussian();
            level *= Math.exp((trend + 0.1 * random.nextGaussian()) / 100);
            values[i] = Math.round(level * 1000) / 1000.0;
        }
        return Arrays.copyOfRange(values, from.periodsSince(FIRST), to.periodsSince(FIRST) + 1);
    }
}
