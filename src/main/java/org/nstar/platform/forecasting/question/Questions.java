package org.nstar.platform.forecasting.question;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Questions and their versions. Making one with its budget is a step of the workflow. */
@ApplicationScoped
public class Questions {
    private static final String ANY_VERSION = """
            select q.*, v.version as terms_version, v.terms
            from question q join question_version v on v.question_id = q.id
            """;
    private static final String CURRENT = ANY_VERSION + "and v.version = q.version ";

    private final Sql sql;
    private final TermsCheck check;
    private final QuestionWatch watch;
    private final AuditTrail trail;
    private final ProductClock clock;

    Questions(Sql sql, TermsCheck check, QuestionWatch watch, AuditTrail trail, ProductClock clock) {
        this.sql = sql;
        this.check = check;
        this.watch = watch;
        this.trail = trail;
        this.clock = clock;
    }

    /** The question as it would be saved, with the id 0. Refuses what {@link #create} would. */
    public Question draft(Question.Subject subject, Currency currency, boolean isPublic, Terms terms) {
        Terms checked = check.checked(subject, currency, terms);
        return new Question(0, "new", subject, currency, Question.State.ACTIVE, isPublic, 1, checked);
    }

    @Transactional(Transactional.TxType.MANDATORY)
    public Question create(Actor actor, Question draft) {
        QuestionEntity question = new QuestionEntity();
        question.key = Texts.freeKey(draft.title(), "question", key -> QuestionEntity.count("key", key) > 0);
        question.seriesId = draft.subject().seriesId();
        question.target = draft.subject().target();
        question.horizon = draft.subject().horizon();
        question.currency = draft.currency();
        question.state = draft.state();
        question.isPublic = draft.isPublic();
        question.title = draft.title();
        question.createdAt = clock.now();
        question.persist();
        addVersion(question, draft.terms());
        trail.record(actor, "question.created", "question:" + question.key, "");
        return get(question.id);
    }

    /** Makes a new version if the terms differ. Rounds that have opened keep theirs. */
    @Transactional
    public Question edit(Actor actor, long id, boolean isPublic, Terms terms) {
        QuestionEntity question = locked(id);
        Terms checked = check.checked(question.subject(), question.currency, terms);
        if (question.isPublic != isPublic) {
            question.isPublic = isPublic;
            trail.record(actor, "question.visibility", "question:" + question.key, isPublic ? "public" : "internal");
        }
        if (!checked.equals(get(id).terms())) {
            addVersion(question, checked);
            watch.lookAgain(id);
            trail.record(actor, "question.edited", "question:" + question.key, "version " + question.version);
        }
        return get(id);
    }

    @Transactional
    public void setState(Actor actor, long id, Question.State state) {
        QuestionEntity question = locked(id);
        if (question.state != state) {
            question.state = state;
            watch.startAfresh(id);
            trail.record(
                    actor,
                    "question.state",
                    "question:" + question.key,
                    state.name().toLowerCase(Locale.ROOT));
        }
    }

    public Question get(long id) {
        return sql.first(CURRENT + "where q.id = ?", Questions::read, id).orElseThrow(Questions::absent);
    }

    public Question get(long id, int version) {
        return sql.first(ANY_VERSION + "where q.id = ? and v.version = ?", Questions::read, id, version)
                .orElseThrow(Questions::absent);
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
        List<Question> found = sql.list(
                CURRENT
                        + "where q.id > :above and (q.is_public or not :publicOnly) and q.title ilike :search order by q.id limit :limit",
                Questions::read,
                Params.of("above", page.above())
                        .and("publicOnly", publicOnly)
                        .and("search", Sql.containing(text))
                        .and("limit", page.fetch()));
        return Page.of(found, page, Question::id);
    }

    private QuestionEntity locked(long id) {
        return QuestionEntity.<QuestionEntity>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE)
                .orElseThrow(Questions::absent);
    }

    private void addVersion(QuestionEntity question, Terms terms) {
        question.version++;
        question.title = terms.title();
        sql.update(
                "insert into question_version values (:questionId, :version, :terms::jsonb, :now)",
                Params.of("questionId", question.id)
                        .and("version", question.version)
                        .and("terms", Terms.FORMAT.write(terms))
                        .and("now", clock.now()));
    }

    private static Question read(Row row) {
        return new Question(
                row.getLong("id"),
                row.getString("key"),
                new Question.Subject(
                        row.getLong("series_id"), row.getEnum("target", Target.class), row.getInt("horizon")),
                Currency.getInstance(row.getString("currency")),
                row.getEnum("state", Question.State.class),
                row.getBoolean("is_public"),
                row.getInt("terms_version"),
                Terms.FORMAT.read(row.getString("terms")));
    }

    private static Refusal absent() {
        return Refusal.notFound("question");
    }
}
