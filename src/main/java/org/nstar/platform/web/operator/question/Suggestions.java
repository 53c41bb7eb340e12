package org.nstar.platform.web.operator.question;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.ReadyMade;
import org.nstar.platform.forecasting.series.ReadyMadeSeries;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.Funds;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.page.Form;

/** Fills in a new question so that it can be saved as it stands. */
@ApplicationScoped
class Suggestions {
    private static final int MAX_PEOPLE = 5;
    private static final int PEOPLE_A_ROUND = 2;
    private static final BigDecimal FEE = BigDecimal.valueOf(3);
    private static final int LONGEST_TITLE = 150;

    private final ReadyMadeSeries readyMade;
    private final Observations observations;
    private final Memberships memberships;
    private final ProductClock clock;
    private final Funds funds;

    Suggestions(
            ReadyMadeSeries readyMade,
            Observations observations,
            Memberships memberships,
            ProductClock clock,
            Funds funds) {
        this.readyMade = readyMade;
        this.observations = observations;
        this.memberships = memberships;
        this.clock = clock;
        this.funds = funds;
    }

    Form about(SeriesInfo series, ZoneId zone) {
        Optional<ReadyMade> offer = readyMade.of(series.id());
        int year = series.frequency().periodsPerYear();
        Target target = offer.map(ReadyMade::target).orElseGet(() -> target(series));
        String title = offer.map(ReadyMade::questionTitle)
                .orElse(series.name() + (target == Target.LEVEL ? " in a year" : ", change over the next year"));
        Currency currency = funds.usualCurrency().orElse(Currency.getInstance("USD"));
        Money fee = Money.given("fee", FEE, currency);
        Frequency per = year > 4 ? Frequency.QUARTERLY : Frequency.ANNUAL;
        Terms terms = new Terms(
                fitted(title),
                "",
                Timing.usual(zone),
                Modelling.usual(),
                Hiring.usual(MAX_PEOPLE, List.of(new PoolOffer(largestPool(), Pay.flat(fee)))),
                0);
        Question.Subject subject = new Question.Subject(
                series.id(), target, offer.map(ReadyMade::horizon).orElse(year));
        return QuestionForm.of(
                        Question.draft(subject, Survey.draft(series.frequency(), currency, true, true, terms)),
                        new Budget(fee.times((long) PEOPLE_A_ROUND * year / per.periodsPerYear()), per, true))
                .with(PoolFields.NEW_POOL_NAME, "Forecasters");
    }

    Form copyOf(Question question, Budget budget) {
        return QuestionForm.of(question, budget).with("title", fitted("Copy of " + question.title()));
    }

    /** A rate, or anything that can reach zero, is forecast as it stands. */
    private Target target(SeriesInfo series) {
        boolean positive = observations.asOf(series.id(), clock.now()).stream()
                .flatMap(known -> known.toMap().values().stream())
                .allMatch(value -> value > 0);
        boolean rate = series.unit().toLowerCase(Locale.ROOT).matches(".*(%|per ?cent).*");
        return positive && !rate ? Target.LOG_CHANGE : Target.LEVEL;
    }

    private long largestPool() {
        return memberships.headcounts().stream()
                .max(Comparator.comparingInt(Memberships.Headcount::eligible))
                .map(headcount -> headcount.pool().id())
                .orElse(PoolFields.NEW_POOL);
    }

    private static String fitted(String title) {
        return title.substring(0, Math.min(title.length(), LONGEST_TITLE));
    }
}
