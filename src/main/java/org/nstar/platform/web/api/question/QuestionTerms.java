package org.nstar.platform.web.api.question;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.StoredMoments;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.question.QuestionSettings.MomentsJson;
import org.nstar.platform.web.api.question.QuestionSettings.PoolTermsJson;

/** Translates between a question's settings in JSON and its terms. */
@ApplicationScoped
public class QuestionTerms {
    private static final int USUAL_MAX_PEOPLE = 5;
    private static final int USUAL_WAIT_HOURS = 6;

    private final SeriesCatalog catalog;
    private final Pools pools;

    QuestionTerms(SeriesCatalog catalog, Pools pools) {
        this.catalog = catalog;
        this.pools = pools;
    }

    Question.Subject subject(QuestionSettings given) {
        SeriesInfo series = series("series", given.series().orElseThrow(() -> Fields.missing("series")));
        return new Question.Subject(
                series.id(),
                given.target()
                        .map(target -> Fields.choice("target", target, Target.class))
                        .orElse(Target.LOG_CHANGE),
                given.horizon().orElse(series.frequency().periodsPerYear()));
    }

    void requireSameSubject(QuestionSettings given, Question.Subject subject) {
        requireSame("series", given.series(), catalog.get(subject.seriesId()).key());
        requireSame("target", given.target(), subject.target().label());
        requireSame("horizon", given.horizon(), subject.horizon());
    }

    public static Terms usual(ZoneId zone) {
        return new Terms("", "", Timing.usual(zone), Modelling.usual(), Hiring.usual(USUAL_MAX_PEOPLE, List.of()), 0);
    }

    public Terms terms(QuestionSettings given, Terms before) {
        return new Terms(
                given.title().orElse(before.title()),
                given.description().orElse(before.description()),
                timing(given, before.timing()),
                modelling(given, before.modelling()),
                hiring(given, before.hiring()),
                given.settleAfter().orElse(before.settleAfter()),
                given.responses().map(format -> format.over(before.responses())).orElse(before.responses()),
                before.waves());
    }

    public static Budget budget(QuestionSettings given, Optional<Budget> before) {
        return new Budget(
                given.budget()
                        .map(amount -> amount.toMoney("budget"))
                        .or(() -> before.map(Budget::amount))
                        .orElseThrow(() -> Fields.missing("budget")),
                given.budgetPer()
                        .map(per -> Fields.choice("budgetPer", per, Frequency.class))
                        .or(() -> before.map(Budget::per))
                        .orElse(Frequency.MONTHLY),
                given.budgetCarried().or(() -> before.map(Budget::carried)).orElse(false));
    }

    /** With every field, so that posting it makes a copy of the question. */
    QuestionSettings settings(Question question, Budget budget) {
        return settings(question.survey(), Optional.of(question.subject()), budget);
    }

    /** Without a subject, for a survey of many. */
    public QuestionSettings settings(Survey survey, Optional<Question.Subject> subject, Budget budget) {
        Terms terms = survey.terms();
        Timing timing = terms.timing();
        Modelling modelling = terms.modelling();
        Hiring hiring = terms.hiring();
        return new QuestionSettings(
                Optional.of(terms.title()),
                Optional.of(terms.description()),
                Optional.of(survey.isPublic()),
                subject.map(asked -> catalog.get(asked.seriesId()).key()),
                subject.map(asked -> asked.target().label()),
                subject.map(Question.Subject::horizon),
                Optional.of(terms.settleAfter()),
                Optional.of(timing.cadence()),
                Optional.of(timing.scheduledDay().orElse(0)),
                Optional.of(timing.zone().getId()),
                Optional.of(timing.answerDays()),
                Optional.of(timing.closeTime().toString()),
                Optional.of(timing.reviewHours()),
                Optional.of(timing.closeWhenFull()),
                Optional.of(timing.publishUnasked()),
                Optional.of(modelling.machine()),
                Optional.of(modelling.since().map(Period::toString).orElse("")),
                Optional.of(modelling.inputs().stream()
                        .map(id -> catalog.get(id).key())
                        .toList()),
                Optional.of(modelling.seed()),
                Optional.of(modelling.outside().machines()),
                Optional.of(waitHours(modelling.outside())),
                Optional.of(modelling.outside().alone()),
                Optional.of(hiring.policy()),
                Optional.of(hiring.combiner().orElse("")),
                Optional.of(hiring.maxPeople()),
                Optional.of(hiring.pools().stream().map(this::json).toList()),
                Optional.of(hiring.paced()),
                Optional.of(hiring.recruiting().byInvitation()),
                Optional.of(hiring.recruiting().invitationHours()),
                Optional.of(hiring.recruiting().claimMinutes()),
                Optional.of(ResponseFormatJson.of(terms.responses())),
                Optional.of(Amount.of(budget.amount())),
                Optional.of(budget.per().label()),
                Optional.of(budget.carried()));
    }

    private static Timing timing(QuestionSettings given, Timing before) {
        return new Timing(
                given.cadence().orElse(before.cadence()),
                given.scheduledDay()
                        .map(day -> day == 0 ? OptionalInt.empty() : OptionalInt.of(day))
                        .orElse(before.scheduledDay()),
                given.zone()
                        .map(zone ->
                                calendar("zone", () -> ZoneId.of(zone), "a time zone such as Europe/Berlin or UTC"))
                        .orElse(before.zone()),
                given.answerDays().orElse(before.answerDays()),
                given.closeTime()
                        .map(time -> calendar("closeTime", () -> LocalTime.parse(time), "a time such as 17:00"))
                        .orElse(before.closeTime()),
                given.reviewHours().orElse(before.reviewHours()),
                given.closeWhenFull().orElse(before.closeWhenFull()),
                given.publishUnasked().orElse(before.publishUnasked()));
    }

    private Modelling modelling(QuestionSettings given, Modelling before) {
        return new Modelling(
                given.machine().orElse(before.machine()),
                given.since()
                        .map(since -> unlessEmpty(since).map(text -> Fields.period("since", text)))
                        .orElse(before.since()),
                given.inputs()
                        .map(keys -> keys.stream()
                                .distinct()
                                .map(key -> series("inputs", key).id())
                                .toList())
                        .orElse(before.inputs()),
                new Modelling.Outside(
                        given.outsideMachines().orElse(before.outside().machines()),
                        given.outsideWaitHours().orElse(waitHours(before.outside())),
                        given.outsideAlone().orElse(before.outside().alone())),
                given.seed().orElse(before.seed()));
    }

    private Hiring hiring(QuestionSettings given, Hiring before) {
        return new Hiring(
                given.policy().orElse(before.policy()),
                given.combiner().map(QuestionTerms::unlessEmpty).orElse(before.combiner()),
                given.maxPeople().orElse(before.maxPeople()),
                given.pools()
                        .map(all -> IntStream.range(0, all.size())
                                .mapToObj(i -> offer("pools[" + i + "]", all.get(i)))
                                .toList())
                        .orElse(before.pools()),
                given.paced().orElse(before.paced()),
                new Hiring.Recruiting(
                        given.byInvitation().orElse(before.recruiting().byInvitation()),
                        given.invitationHours().orElse(before.recruiting().invitationHours()),
                        given.claimMinutes().orElse(before.recruiting().claimMinutes())));
    }

    private PoolOffer offer(String field, PoolTermsJson given) {
        Money fee = given.fee().toMoney(field + ".fee");
        Money bonus =
                given.bonus().map(amount -> amount.toMoney(field + ".bonus")).orElse(Money.zero(fee.currency()));
        // In its shortest plain form, so that the same cut sent again makes no new version.
        BigDecimal cut = new BigDecimal(BigDecimal.valueOf(given.cutPercent().orElse(0.0))
                .stripTrailingZeros()
                .toPlainString());
        return new PoolOffer(
                Fields.reading(field + ".pool", () -> pools.withKey(given.pool()))
                        .id(),
                new Pay(fee, bonus, cut),
                given.prior()
                        .map(prior -> new StoredMoments(
                                prior.humanVariance(), prior.humanCovariance(), prior.crossCovariance())));
    }

    private PoolTermsJson json(PoolOffer offer) {
        return new PoolTermsJson(
                pools.get(offer.poolId()).key(),
                Amount.of(offer.pay().fee()),
                Optional.of(Amount.of(offer.pay().bonus())),
                Optional.of(offer.pay().cutPercent().doubleValue()),
                offer.prior().map(StoredMoments::restored).map(MomentsJson::of));
    }

    private SeriesInfo series(String field, String key) {
        return Fields.reading(field, () -> catalog.byKey(key));
    }

    private static int waitHours(Modelling.Outside outside) {
        return outside.machines().isEmpty() ? USUAL_WAIT_HOURS : outside.waitHours();
    }

    private static Optional<String> unlessEmpty(String text) {
        return Optional.of(text).filter(given -> !given.isEmpty());
    }

    private static <T> T calendar(String field, Supplier<T> reading, String expected) {
        try {
            return reading.get();
        } catch (DateTimeException e) {
            throw Refusal.invalid(field, "'" + field + "' must be " + expected + ".");
        }
    }

    private static <T> void requireSame(String field, Optional<T> given, T stored) {
        if (given.isPresent() && !given.get().equals(stored)) {
            throw Refusal.invalid(field, "A question's " + field + " never changes. Create another question.");
        }
    }
}
