package org.nstar.platform.forecasting.question;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.Words;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Questions, each in its survey. Making one with its budget is a step of the workflow. */
@ApplicationScoped
public class Questions {
    private static final String OWN_COLUMNS = "q.id, q.key, q.title, q.series_id, q.target, q.horizon, q.state";
    private static final String ANY_VERSION = "select " + OWN_COLUMNS + ", " + Survey.COLUMNS + " " + """
            from question q join survey s on s.id = q.survey_id join fund f on f.id = s.fund_id
            join survey_version v on v.survey_id = s.id
            """;
    private static final String CURRENT = ANY_VERSION + "and v.version = s.version ";

    private final Sql sql;
    private final Surveys surveys;
    private final SeriesCatalog catalog;
    private final SubjectCheck check;
    private final AuditTrail trail;
    private final ProductClock clock;

    Questions(
            Sql sql, Surveys surveys, SeriesCatalog catalog, SubjectCheck check, AuditTrail trail, ProductClock clock) {
        this.sql = sql;
        this.surveys = surveys;
        this.catalog = catalog;
        this.check = check;
        this.trail = trail;
        this.clock = clock;
    }

    /** A question on its own as it would be saved, with the id 0. Refuses what {@link #create} would. */
    public Question draft(Question.Subject subject, Currency currency, boolean isPublic, Terms terms) {
        Survey survey = surveys.draft(catalog.get(subject.seriesId()).frequency(), currency, true, isPublic, terms);
        check.check(subject, survey.terms().modelling());
        return Question.draft(subject, survey);
    }

    /** Until the transaction ends nobody else can make a question or a survey, so two cannot choose one key. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void lockKeys() {
        sql.exists("select pg_advisory_xact_lock(hashtext('question.key'))");
    }

    /** Makes a {@link #draft} a survey of one. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Question create(Actor actor, Question draft, Fund fund) {
        String key = freeKey(draft.title(), "question");
        return insert(
                surveys.create(actor, draft.survey(), key, fund, Optional.empty()),
                key,
                draft.title(),
                draft.subject());
    }

    /** Asks one more number in a survey's waves. */
    @Transactional
    public Question add(long surveyId, String title, Question.Subject subject) {
        String key = freeKey(title, "question");
        Survey survey = surveys.lock(surveyId);
        check.check(subject, survey.terms().modelling());
        return insert(survey, key, title, subject);
    }

    /** Changes the terms of the question's survey. Waves that have opened keep theirs. */
    @Transactional
    public Question edit(Actor actor, long id, boolean isPublic, Terms terms) {
        Question before = get(id);
        requireSingle(before);
        Survey survey = surveys.edit(actor, before.survey().id(), isPublic, terms);
        check.check(before.subject(), survey.terms().modelling());
        sql.update("update question set title = ? where id = ?", survey.title(), id);
        return get(id);
    }

    @Transactional
    public void setState(Actor actor, long id, Question.State state) {
        Question question = get(id);
        requireSingle(question);
        Survey survey = surveys.lock(question.survey().id());
        if (sql.update("update question set state = ? where id = ? and state <> ?", state, id, state) > 0) {
            surveys.startAfresh(survey.id());
            trail.record(actor, "question.state", "question:" + question.key(), Words.label(state));
        }
    }

    public Question get(long id) {
        return sql.first(CURRENT + "where q.id = ?", Questions::read, id).orElseThrow(Questions::absent);
    }

    public Question get(long id, int version) {
        return sql.first(ANY_VERSION + "where q.id = ? and v.version = ?", Questions::read, id, version)
                .orElseThrow(Questions::absent);
    }

    /** Oldest first, under that version of the survey. */
    public List<Question> of(Survey survey) {
        return sql.list(
                "select " + OWN_COLUMNS + " from question q where survey_id = ? order by id",
                row -> read(row, survey),
                survey.id());
    }

    /** Some questions of one survey, under that version of it, by their ids. */
    public Map<Long, Question> among(List<Long> ids, int version) {
        Survey survey = get(ids.get(0), version).survey();
        return sql
                .list(
                        "select " + OWN_COLUMNS + " from question q where id = any (?)",
                        row -> read(row, survey),
                        (Object) ids.stream().mapToLong(Long::longValue).toArray())
                .stream()
                .collect(Collectors.toMap(Question::id, question -> question));
    }

    public List<Long> seriesOf(Survey survey) {
        return sql.ids("select distinct series_id from question where survey_id = ?", survey.id());
    }

    public Question byKey(String key) {
        return sql.first(CURRENT + "where q.key = ?", Questions::read, key.replace('\0', ' '))
                .orElseThrow(Questions::absent);
    }

    /** To a visitor, an internal question does not exist. */
    public Question publicByKey(String key) {
        Question question = byKey(key);
        if (!question.isPublic()) {
            throw absent();
        }
        return question;
    }

    /** Oldest first; an empty search finds all. */
    public Page<Question> search(String text, boolean publicOnly, Page.Request page) {
        return search("true", text, publicOnly, page);
    }

    /** As {@link #search}, without those that surveys of many numbers ask. */
    public Page<Question> searchSingles(String text, boolean publicOnly, Page.Request page) {
        return search("s.is_single", text, publicOnly, page);
    }

    private Page<Question> search(String which, String text, boolean publicOnly, Page.Request page) {
        List<Question> found = sql.list(
                CURRENT + "where " + which
                        + " and q.id > :above and (q.is_public or not :publicOnly) and q.title ilike :search order by q.id limit :limit",
                Questions::read,
                Params.of("above", page.above())
                        .and("publicOnly", publicOnly)
                        .and("search", Sql.containing(text))
                        .and("limit", page.fetch()));
        return Page.of(found, page, Question::id);
    }

    /** Free among surveys too, since a survey of one has its question's key. */
    public String freeKey(String title, String fallback) {
        lockKeys();
        return Texts.freeKey(
                title,
                fallback,
                key -> sql.exists(
                        "select from question where key = ? union all select from survey where key = ?", key, key));
    }

    private Question insert(Survey survey, String key, String title, Question.Subject subject) {
        long id = sql.queryLong(
                """
                insert into question (key, survey_id, series_id, target, horizon, state, is_public, title, created_at)
                values (:key, :surveyId, :seriesId, :target, :horizon, 'ACTIVE', :isPublic, :title, :now) returning id""",
                Params.of("key", key)
                        .and("surveyId", survey.id())
                        .and("seriesId", subject.seriesId())
                        .and("target", subject.target())
                        .and("horizon", subject.horizon())
                        .and("isPublic", survey.isPublic())
                        .and("title", title)
                        .and("now", clock.now()));
        return get(id);
    }

    private static Question read(Row row) {
        return read(row, Survey.read(row));
    }

    private static Question read(Row row, Survey survey) {
        return new Question(
                row.getLong("id"),
                row.getString("key"),
                survey.isSingle() ? survey.title() : row.getString("title"),
                new Question.Subject(
                        row.getLong("series_id"), row.getEnum("target", Target.class), row.getInt("horizon")),
                row.getEnum("state", Question.State.class),
                survey);
    }

    private static void requireSingle(Question question) {
        if (!question.survey().isSingle()) {
            throw Refusal.conflict("This question is asked by the survey “"
                            + question.survey().title() + "”. Change it there.")
                    .thenGoTo("Go to the survey", question.survey().operatorPath());
        }
    }

    private static Refusal absent() {
        return Refusal.notFound("question");
    }
}
