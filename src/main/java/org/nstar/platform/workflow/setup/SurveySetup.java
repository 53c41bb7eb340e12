package org.nstar.platform.workflow.setup;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.Words;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.SurveyQuestions;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;
import org.nstar.platform.workflow.WaveActions;

/** Makes and changes a survey together with its fund, items and questions. Each call is one transaction. */
@ApplicationScoped
@Transactional
public class SurveySetup {
    /** For a whole panel that is not paid: more answers than the largest could give in weekly waves. */
    public static final Budget ENOUGH_FOR_ALL =
            new Budget(new Money(1_000_000, Money.ANSWERS), Frequency.MONTHLY, false);

    private final Surveys surveys;
    private final SurveyItems items;
    private final Questions questions;
    private final SurveyQuestions surveyQuestions;
    private final SeriesCatalog catalog;
    private final Funds funds;
    private final Budgets budgets;
    private final WaveActions waves;
    private final AuditTrail trail;
    private final ProductClock clock;

    SurveySetup(
            Surveys surveys,
            SurveyItems items,
            Questions questions,
            SurveyQuestions surveyQuestions,
            SeriesCatalog catalog,
            Funds funds,
            Budgets budgets,
            WaveActions waves,
            AuditTrail trail,
            ProductClock clock) {
        this.surveys = surveys;
        this.items = items;
        this.questions = questions;
        this.surveyQuestions = surveyQuestions;
        this.catalog = catalog;
        this.funds = funds;
        this.budgets = budgets;
        this.waves = waves;
        this.trail = trail;
        this.clock = clock;
    }

    /** All that an operator sets for a survey but its series. */
    public record Settings(boolean isPublic, Terms terms, SurveyScope scope, Budget budget) {}

    /** The frequency of a survey of such series. Weeks fit into no longer period, so they mix with none. */
    public static Frequency frequencyOf(Collection<Frequency> series) {
        if (series.isEmpty()) {
            throw Refusal.invalid("series", "A survey needs at least one series.");
        }
        Frequency coarsest = Collections.max(series);
        series.forEach(one -> requireFits(one, coarsest, "A series"));
        return coarsest;
    }

    public Settings settings(Survey survey) {
        return new Settings(
                survey.isPublic(),
                survey.terms(),
                surveys.scope(survey.id()),
                budgets.balance(survey.fund(), clock.now()).budget());
    }

    /** As yet without series; {@link #put} adds them. */
    public Survey create(Actor actor, Frequency frequency, Settings settings) {
        Currency currency = settings.budget().amount().currency();
        Survey draft = surveys.draft(frequency, currency, false, settings.isPublic(), settings.terms());
        Survey survey = surveys.create(
                actor,
                draft,
                questions.freeKey(draft.title(), "survey"),
                funds.create(currency),
                Optional.of(settings.scope()));
        budgets.set(actor, survey.fund(), survey.subject(), settings.budget());
        return survey;
    }

    /** Waits for any other edit, look or decision, and reads the survey afresh. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Survey lock(long surveyId) {
        funds.lock(surveys.get(surveyId).fund());
        return surveys.lock(surveyId);
    }

    /** Waves that have gone out keep their terms. */
    public Survey edit(Actor actor, long surveyId, Settings settings) {
        lock(surveyId);
        surveys.edit(actor, surveyId, settings.isPublic(), settings.terms());
        Survey survey = surveys.setScope(actor, surveyId, settings.scope());
        refresh(survey);
        budgets.set(actor, survey.fund(), survey.subject(), settings.budget());
        return survey;
    }

    /** Adds series to the survey, or changes what it says of them. */
    public void put(Actor actor, long surveyId, List<SurveyItem> changed) {
        Survey survey = lock(surveyId);
        Map<String, Long> byLabel =
                items.all(surveyId).stream().collect(Collectors.toMap(SurveyItem::label, SurveyItem::seriesId));
        for (SurveyItem item : changed) {
            requireFits(item.series().frequency(), survey.frequency(), item.label());
            if (byLabel.getOrDefault(item.label(), item.seriesId()) != item.seriesId()) {
                throw Refusal.invalid("series", "This survey has another series that is called " + item.label() + ".");
            }
        }
        items.put(surveyId, changed);
        refresh(survey);
        trail.record(
                actor,
                "survey.series-changed",
                survey.subject(),
                changed.size() == 1 ? changed.get(0).label() : changed.size() + " series");
    }

    /** Waves that are under way go on. */
    public void setState(Actor actor, long surveyId, Question.State state) {
        Survey survey = lock(surveyId);
        if (surveyQuestions.state(surveyId) != state) {
            surveyQuestions.update(survey, state);
            surveys.startAfresh(surveyId);
            trail.record(actor, "survey.state", survey.subject(), Words.label(state));
        }
    }

    /** Makes a question on its own the first of a survey. It keeps its key, rounds and budget, and moves to the policy for waves. */
    public Survey grow(Actor actor, Question question) {
        Survey single = lock(question.survey().id());
        if (!single.isSingle()) {
            return single;
        }
        Hiring hiring = single.terms().hiring();
        if (!(Policies.named(hiring.policy()) instanceof WavePolicy)) {
            surveys.edit(
                    actor,
                    single.id(),
                    single.isPublic(),
                    single.terms()
                            .with(new Hiring(
                                    WavePolicy.NSTAR.name(),
                                    hiring.combiner(),
                                    hiring.maxPeople(),
                                    hiring.pools(),
                                    hiring.paced(),
                                    hiring.recruiting())));
        }
        Question.Subject subject = question.subject();
        Survey survey = surveys.setScope(
                actor,
                single.id(),
                subject.target().isCalendar()
                        ? new SurveyScope(Target.LEVEL, List.of(), subject.target(), subject.horizon())
                        : new SurveyScope(
                                subject.target(),
                                List.of(subject.horizon()),
                                subject.target().isRatio() ? Target.YEAR_GROWTH : Target.YEAR_MEAN,
                                0));
        SeriesInfo series = catalog.get(subject.seriesId());
        items.put(survey.id(), List.of(SurveyItem.of(series, series.name())));
        refresh(survey);
        return survey;
    }

    /** Refuses so many series for these terms. */
    public static void checkSize(Terms terms, long series) {
        if (series > SurveyScope.MOST_SERIES) {
            throw Refusal.invalid(
                    "series",
                    String.format(
                            Locale.US,
                            "A survey may have up to %,d series, and this would have %,d. Split them.",
                            SurveyScope.MOST_SERIES,
                            series));
        }
        if (terms.waves().wholePanel() && series > WaveRules.MOST_ITEMS_ON_A_FORM) {
            throw Refusal.invalid(
                    "wholePanel",
                    "A form holds up to " + WaveRules.MOST_ITEMS_ON_A_FORM
                            + " series, so the whole panel cannot be asked for " + series + ".");
        }
    }

    private void refresh(Survey survey) {
        long count = items.count(survey.id());
        checkSize(survey.terms(), count);
        if (count > 0 && !survey.terms().responses().edgesBySeries().isEmpty()) {
            survey.terms().responses().checkNames(items.all(survey.id()));
        }
        surveyQuestions.update(survey, surveyQuestions.state(survey.id()));
        waves.planAgain(survey);
    }

    private static void requireFits(Frequency series, Frequency survey, String name) {
        if (series != survey && (series.compareTo(survey) > 0 || series == Frequency.WEEKLY)) {
            throw Refusal.invalid(
                    "series",
                    name + " is " + series.label() + ", and so does not fit a survey of " + survey.label()
                            + " series.");
        }
    }
}
