package org.nstar.platform.fieldwork.survey;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.Words;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Fund;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Surveys and the versions of their terms. Making one with its questions and budget is a step of the workflow. */
@ApplicationScoped
public class Surveys {
    /** Looking whether a survey's series or schedule call for a wave. */
    public static final JobKind LOOK = JobKind.named("look");

    private static final String ANY_VERSION = "select " + Survey.COLUMNS
            + " from survey s join fund f on f.id = s.fund_id join survey_version v on v.survey_id = s.id ";
    private static final String CURRENT = ANY_VERSION + "and v.version = s.version ";

    private final SurveyRepository repository;
    private final Sql sql;
    private final TermsCheck check;
    private final Jobs jobs;
    private final AuditTrail trail;
    private final ProductClock clock;

    Surveys(SurveyRepository repository, Sql sql, TermsCheck check, Jobs jobs, AuditTrail trail, ProductClock clock) {
        this.repository = repository;
        this.sql = sql;
        this.check = check;
        this.jobs = jobs;
        this.trail = trail;
        this.clock = clock;
    }

    /** The survey as it would be saved, with the id 0. Refuses terms that could not run. */
    public Survey draft(Frequency frequency, Currency currency, boolean isSingle, boolean isPublic, Terms terms) {
        return Survey.draft(frequency, currency, isSingle, isPublic, checked(frequency, currency, isSingle, terms));
    }

    /** Only a survey of one has no scope. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Survey create(Actor actor, Survey draft, String key, Fund fund, Optional<SurveyScope> scope) {
        scope.ifPresent(asked -> asked.check(draft.frequency()));
        SurveyEntity entity = new SurveyEntity();
        entity.key = key;
        entity.fundId = fund.id();
        entity.frequency = draft.frequency();
        entity.isSingle = scope.isEmpty();
        entity.scope = scope.map(SurveyScope.FORMAT::write).orElse(null);
        entity.isPublic = draft.isPublic();
        entity.version = 1;
        entity.title = draft.title();
        entity.createdAt = clock.now();
        repository.persist(entity);
        addVersion(entity, draft.terms());
        Survey survey = get(entity.id);
        trail.record(actor, survey.noun() + ".created", survey.subject(), "");
        return survey;
    }

    /** Makes a new version if the terms differ. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Survey edit(Actor actor, long id, boolean isPublic, Terms terms) {
        Survey before = lock(id);
        Terms checked = checked(before.frequency(), before.fund().currency(), before.isSingle(), terms);
        SurveyEntity entity = repository.findById(id);
        if (entity.isPublic != isPublic) {
            entity.isPublic = isPublic;
            trail.record(actor, before.noun() + ".visibility", before.subject(), isPublic ? "public" : "internal");
        }
        if (!checked.equals(before.terms())) {
            entity.version++;
            entity.title = checked.title();
            addVersion(entity, checked);
            if (before.withTerms(checked).schedule().frequency()
                            == before.schedule().frequency()
                    && !before.terms().waves().byHand()) {
                lookAgain(id);
            } else {
                startAfresh(id);
            }
            trail.record(actor, before.noun() + ".edited", before.subject(), "version " + entity.version);
        }
        return get(id);
    }

    /** Sets what is asked of each series. A survey of one thereby becomes one of many. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Survey setScope(Actor actor, long id, SurveyScope scope) {
        Survey before = lock(id);
        scope.check(before.frequency());
        if (before.isSingle() || !scope(id).equals(scope)) {
            SurveyEntity entity = repository.findById(id);
            entity.isSingle = false;
            entity.scope = SurveyScope.FORMAT.write(scope);
            trail.record(
                    actor,
                    "survey.scope",
                    "survey:" + before.key(),
                    "horizons " + scope.horizons() + " and " + Words.counted(scope.years(), "calendar year"));
        }
        return get(id);
    }

    /** Not for a survey of one. */
    public SurveyScope scope(long id) {
        return sql.one(
                "select scope from survey where id = ?", row -> SurveyScope.FORMAT.read(row.getString("scope")), id);
    }

    /** A survey of one is known only as its question. */
    public Survey byKey(String key) {
        return sql.first(CURRENT + "where s.key = ? and not is_single", Survey::read, key.replace('\0', ' '))
                .orElseThrow(Surveys::absent);
    }

    /** To a visitor, an internal survey does not exist. */
    public Survey publicByKey(String key) {
        return Optional.of(byKey(key)).filter(Survey::isPublic).orElseThrow(Surveys::absent);
    }

    /** Oldest first, without the surveys of one; an empty search finds all. */
    public Page<Survey> search(String text, boolean publicOnly, Page.Request page) {
        List<Survey> found = sql.list(
                CURRENT
                        + "where not is_single and s.id > :above and (is_public or not :publicOnly) and title ilike :search order by s.id limit :limit",
                Survey::read,
                Params.of("above", page.above())
                        .and("publicOnly", publicOnly)
                        .and("search", Sql.containing(text))
                        .and("limit", page.fetch()));
        return Page.of(found, page, Survey::id);
    }

    /** Waits for any edit or look, and reads the survey afresh. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Survey lock(long id) {
        sql.exists("select from survey where id = ? for no key update", id);
        return get(id);
    }

    /** Empty for a survey that came from no hub. */
    public Optional<HubDates> hubDates(long id) {
        return HubNames.datesOf(sql, id);
    }

    public void lookAgain(long id) {
        sql.update("update survey set due_at = '-infinity' where id = ?", id);
        jobs.cancel(LOOK, id);
    }

    /** Slots that pass during a pause were not missed, so they are not recorded as skipped. */
    public void startAfresh(long id) {
        sql.update("update survey set last_slot = null where id = ?", id);
        lookAgain(id);
    }

    /** Why it cannot open waves at present. */
    public Optional<String> problem(long id) {
        return sql.one("select problem from survey where id = ?", row -> row.findString("problem"), id);
    }

    public Survey get(long id) {
        return sql.first(CURRENT + "where s.id = ?", Survey::read, id).orElseThrow(Surveys::absent);
    }

    /** Also a survey of one, which has its question's key. */
    public Survey anyByKey(String key) {
        return sql.first(CURRENT + "where s.key = ?", Survey::read, key).orElseThrow(Surveys::absent);
    }

    public Survey get(long id, int version) {
        return sql.first(ANY_VERSION + "where s.id = ? and v.version = ?", Survey::read, id, version)
                .orElseThrow(Surveys::absent);
    }

    /** The other surveys of its fund, unless they are archived. */
    public List<Survey> sharingFundWith(Survey survey) {
        return beside(survey, "state <> 'ARCHIVED'");
    }

    /** The other surveys of its fund that go on opening waves. */
    public List<Survey> activeBeside(Survey survey) {
        return beside(survey, "state = 'ACTIVE'");
    }

    /** The caller holds the lock of the fund that it leaves. {@code whose} names the new one in the audit trail. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void setFund(Actor actor, Survey survey, Fund fund, String whose) {
        lock(survey.id());
        repository.findById(survey.id()).fundId = fund.id();
        trail.record(actor, "budget.moved", survey.subject(), whose);
    }

    private List<Survey> beside(Survey survey, String ofAQuestion) {
        return sql.list(
                CURRENT
                        + "where s.fund_id = ? and s.id <> ? and exists (select from question where survey_id = s.id and "
                        + ofAQuestion + ") order by s.key",
                Survey::read,
                survey.fund().id(),
                survey.id());
    }

    private Terms checked(Frequency frequency, Currency currency, boolean isSingle, Terms terms) {
        Terms checked = check.checked(frequency, currency, terms);
        if (isSingle && currency.equals(Money.ANSWERS)) {
            throw Refusal.invalid("budget", "Only a survey can have a fund of answers.");
        }
        if (!isSingle && !(Policies.named(checked.hiring().policy()) instanceof WavePolicy)) {
            throw Refusal.invalid(
                    "policy",
                    "A survey needs a policy that decides whole waves, such as " + WavePolicy.NSTAR.name() + ".");
        }
        return checked;
    }

    /** The newest of those whose fund a question could draw on too. */
    public List<Survey> withFundToShare(int most) {
        return sql.list(
                CURRENT
                        + "where f.currency <> ? and exists (select from question where survey_id = s.id and state <> 'ARCHIVED') order by s.id desc limit ?",
                Survey::read,
                Money.ANSWERS,
                most);
    }

    /** A survey, or the survey of one that a question on its own is. */
    public Optional<Survey> ofAnyKind(String key) {
        return sql.first(CURRENT + "where s.key = ?", Survey::read, key.replace('\0', ' '));
    }

    private void addVersion(SurveyEntity survey, Terms terms) {
        sql.update(
                "insert into survey_version values (:surveyId, :version, :terms::jsonb, :now)",
                Params.of("surveyId", survey.id)
                        .and("version", survey.version)
                        .and("terms", Terms.FORMAT.write(terms))
                        .and("now", clock.now()));
    }

    private static Refusal absent() {
        return Refusal.notFound("survey");
    }
}
