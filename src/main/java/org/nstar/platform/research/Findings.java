package org.nstar.platform.research;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.input.Refusal;

/** What a researcher may read: the published rounds of every question, with pseudonyms in place of people. */
@ApplicationScoped
public class Findings {
    private static final String PUBLISHED =
            Round.SELECT + "where question_id = ? and published_at is not null and not withdrawn";

    private final Sql sql;
    private final Keys keys;

    Findings(Sql sql, Keys keys) {
        this.sql = sql;
        this.keys = keys;
    }

    /** A question, with counts of its published rounds. */
    public record Summary(
            long id,
            String key,
            String title,
            boolean isPublic,
            Wording wording,
            long rounds,
            long resolved,
            long responses) {}

    /** A question on its own or a survey, as a form offers it. */
    public record Title(String key, String title, boolean isSurvey) {}

    /** In the target's unit. The reason is there only if the forecaster shares their reasons. */
    public record PseudonymousResponse(
            long id,
            String forecaster,
            String pool,
            double value,
            OptionalDouble low,
            OptionalDouble high,
            Optional<String> reason,
            boolean excluded) {}

    /** An empty search finds all. */
    public Page<Summary> questions(String search, Page.Request page) {
        return Page.of(
                sql.list(
                        "select q.id, q.key, q.title, q.is_public, counts.*, " + Wording.COLUMNS + """
                         from question q join series on series.id = q.series_id, lateral (
                            select count(*) as rounds, count(outcome) as resolved, coalesce(sum(responses), 0) as responses
                            from round where question_id = q.id and published_at is not null and not withdrawn) counts
                        where q.id > ? and q.title ilike ? order by q.id limit ?""",
                        row -> new Summary(
                                row.getLong("id"),
                                row.getString("key"),
                                row.getString("title"),
                                row.getBoolean("is_public"),
                                Wording.read(row),
                                row.getLong("rounds"),
                                row.getLong("resolved"),
                                row.getLong("responses")),
                        page.above(),
                        Sql.containing(search),
                        page.fetch()),
                page,
                Summary::id);
    }

    public List<Title> titles() {
        return sql.list(
                "select key, title, is_single from survey order by lower(title), id",
                row -> new Title(row.getString("key"), row.getString("title"), !row.getBoolean("is_single")));
    }

    /** Of any question, in a survey or not. */
    public Optional<Title> title(String questionKey) {
        return sql.first(
                "select key, title from question where key = ?",
                row -> new Title(row.getString("key"), row.getString("title"), false),
                questionKey.replace('\0', ' '));
    }

    /** Newest first. */
    public Page<Round> rounds(Question question, Page.Request page) {
        return Page.of(
                sql.list(
                        PUBLISHED + " and id < ? order by id desc limit ?",
                        Findings::round,
                        question.id(),
                        page.below(),
                        page.fetch()),
                page,
                Round::id);
    }

    public Round round(Question question, Period origin) {
        return sql.first(PUBLISHED + " and origin = ?", Findings::round, question.id(), origin)
                .orElseThrow(() -> Refusal.notFound("published round"));
    }

    /** None until the round is published. */
    public Page<PseudonymousResponse> responses(long roundId, Page.Request page) {
        Keys.Pseudonyms pseudonyms = keys.pseudonyms();
        return Page.of(
                sql.list(
                        """
                        select s.id, s.account_id, p.name as pool, s.value, s.low, s.high,
                               s.excluded_for is not null as excluded,
                               case when a.shares_reasons then nullif(s.reason, '') end as reason
                        from response s join round r on r.id = s.round_id
                        join pool p on p.id = s.pool_id join account a on a.id = s.account_id
                        where r.id = ? and r.published_at is not null and s.id > ? order by s.id limit ?""",
                        row -> new PseudonymousResponse(
                                row.getLong("id"),
                                pseudonyms.ofAccount(row.getLong("account_id")),
                                row.getString("pool"),
                                row.getDouble("value"),
                                row.findDouble("low"),
                                row.findDouble("high"),
                                row.findString("reason"),
                                row.getBoolean("excluded")),
                        roundId,
                        page.above(),
                        page.fetch()),
                page,
                PseudonymousResponse::id);
    }

    public Standings standings(Question question) {
        return new StandingsReader(sql, question).read();
    }

    private static Round round(Row row) {
        return Round.read(row).forPublic();
    }
}
