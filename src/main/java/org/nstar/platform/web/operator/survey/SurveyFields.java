package org.nstar.platform.web.operator.survey;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Horizons;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.web.operator.question.BudgetFields;
import org.nstar.platform.web.operator.question.ResponseFormatFields;
import org.nstar.platform.web.page.Form;
import org.nstar.platform.workflow.setup.SurveySetup;
import org.nstar.platform.workflow.setup.SurveySetup.Settings;

/** Writes a survey's settings into a form and reads them back. What the form has no field for stays as it was. */
final class SurveyFields {
    /** Stands for the pool that is made with the survey. */
    static final long NEW_POOL = 0;

    private static final int MOST = 1_000_000;
    private static final int USUAL_WAIT_HOURS = 6;

    enum Opens {
        RELEASES,
        MONTHS,
        HAND
    }

    private SurveyFields() {}

    /** What a new survey's form starts from. */
    static Settings usual(Frequency frequency, ZoneId zone, long poolId) {
        int horizons = frequency == Frequency.MONTHLY ? 6 : frequency == Frequency.ANNUAL ? 2 : 4;
        Hiring hiring = Hiring.usual(3, List.of(new PoolOffer(poolId, Pay.flat(Money.zero(Money.ANSWERS)))));
        return new Settings(
                false,
                new Terms("", "", Timing.usual(zone), Modelling.usual(), hiring, 0)
                        .withResponses(ResponseFormat.NUMBER_ALONE)
                        .with(new WaveRules(List.of(), false, 24, 20, 0, false, false)),
                new SurveyScope(
                        Target.LEVEL, IntStream.rangeClosed(1, horizons).boxed().toList(), Target.YEAR_MEAN, 0),
                new Budget(
                        new Money(40, Money.ANSWERS),
                        frequency == Frequency.WEEKLY ? Frequency.MONTHLY : frequency,
                        false));
    }

    static Form of(Settings settings) {
        Terms terms = settings.terms();
        WaveRules rules = terms.waves();
        SurveyScope scope = settings.scope();
        Currency currency = settings.budget().amount().currency();
        boolean paid = !currency.equals(Money.ANSWERS);
        Form form = BudgetFields.fill(Form.blank(), settings.budget())
                .with("currency", paid ? currency : "USD")
                .with("paid", paid)
                .with("title", terms.title())
                .with("description", terms.description())
                .with("public", settings.isPublic())
                .with("showsPeople", rules.showsPeople())
                .with("target", scope.target())
                .with("horizons", written(scope.horizons()))
                .with("years", scope.years())
                .with("yearTarget", scope.yearTarget())
                .with("wholePanel", rules.wholePanel())
                .with("maxPeople", terms.hiring().maxPeople())
                .with("itemsPerPerson", rules.itemsPerPerson())
                .with("itemFee", paid && rules.itemFee() > 0 ? new Money(rules.itemFee(), currency) : null)
                .with("opening", rules.byHand() ? Opens.HAND : rules.months().isEmpty() ? Opens.RELEASES : Opens.MONTHS)
                .with("months", rules.months())
                .with("scheduledDay", terms.timing().scheduledDay().orElse(15))
                .with("answerDays", terms.timing().answerDays())
                .with("reviewHours", terms.timing().reviewHours())
                .with("planHours", rules.planHours())
                .with("machine", terms.modelling().machine())
                .with(
                        "outsideMachines",
                        String.join(", ", terms.modelling().outside().machines()))
                .with("combiner", terms.hiring().combiner().orElse(""));
        ResponseFormatFields.fill(form, terms.responses());
        terms.hiring().pools().stream().findFirst().ifPresent(pool -> {
            form.with("pool", pool.poolId());
            if (paid) {
                form.with("fee", pool.pay().fee())
                        .with("bonus", pool.pay().bonus())
                        .with("cutPercent", pool.pay().cutPercent());
            }
        });
        return form;
    }

    /** Of a new survey. */
    static Currency currency(Form form) {
        return form.checked("paid") ? BudgetFields.currency(form) : Money.ANSWERS;
    }

    /** Ranges are checked when the settings are saved. */
    static Settings read(Form form, Settings before, Currency currency) {
        Terms old = before.terms();
        boolean paid = !currency.equals(Money.ANSWERS);
        Opens opens = form.choice("opening", Opens.class);
        WaveRules rules = new WaveRules(
                opens == Opens.MONTHS ? months(form) : List.of(),
                opens == Opens.HAND,
                form.whole("planHours", 0, MOST),
                form.whole("itemsPerPerson", 1, WaveRules.MOST_ITEMS_ON_A_FORM),
                paid ? optionalMoney(form, "itemFee", currency).minor() : 0,
                form.checked("wholePanel"),
                form.checked("showsPeople"));
        Modelling modelling = old.modelling();
        Terms terms = old.described(form.required("title"), form.text("description"))
                .with(timing(form, old, opens))
                .with(new Modelling(
                        form.required("machine"),
                        modelling.since(),
                        modelling.inputs(),
                        outside(form, modelling.outside()),
                        modelling.seed()))
                .with(hiring(form, old.hiring(), currency).combinedBy(form.optional("combiner", name -> name)))
                .withResponses(form.text("responseKind").isEmpty() ? old.responses() : ResponseFormatFields.read(form))
                .with(rules);
        return new Settings(
                form.checked("public"),
                terms,
                scope(form),
                rules.wholePanel() && !paid ? SurveySetup.ENOUGH_FOR_ALL : BudgetFields.read(form, currency));
    }

    /** With the new pool's real id. */
    static Settings inPool(Settings settings, long poolId) {
        Hiring hiring = settings.terms().hiring();
        List<PoolOffer> pools = hiring.pools().stream()
                .map(offer -> offer.poolId() == NEW_POOL ? new PoolOffer(poolId, offer.pay(), offer.prior()) : offer)
                .toList();
        return new Settings(
                settings.isPublic(),
                settings.terms().with(hiring.with(hiring.maxPeople(), pools)),
                settings.scope(),
                settings.budget());
    }

    static String written(List<Integer> horizons) {
        boolean isRange =
                horizons.size() > 2 && horizons.get(horizons.size() - 1) - horizons.get(0) == horizons.size() - 1;
        return isRange
                ? horizons.get(0) + ".." + horizons.get(horizons.size() - 1)
                : horizons.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    private static Modelling.Outside outside(Form form, Modelling.Outside old) {
        List<String> names = Stream.of(form.text("outsideMachines").split("[,\\s]+", -1))
                .filter(name -> !name.isEmpty())
                .toList();
        return new Modelling.Outside(names, old.machines().isEmpty() ? USUAL_WAIT_HOURS : old.waitHours(), old.alone());
    }

    private static SurveyScope scope(Form form) {
        return new SurveyScope(
                form.choice("target", Target.class),
                form.optional(
                                "horizons",
                                text -> Horizons.parse(text.replaceAll("\\s*(-|–|to)\\s*", "..")
                                        .replaceAll("(?<=\\d)(\\s+|\\s*(;|and)\\s*)(?=\\d)", ",")))
                        .orElse(List.of()),
                form.choice("yearTarget", Target.class),
                form.text("years").isEmpty() ? 0 : form.whole("years", 0, MOST));
    }

    private static List<Integer> months(Form form) {
        List<Integer> months = IntStream.rangeClosed(1, 12)
                .filter(month -> form.holds("months", month))
                .boxed()
                .toList();
        if (months.isEmpty()) {
            form.reject("months", "Tick the months in which a wave opens.");
        }
        return months;
    }

    private static Timing timing(Form form, Terms old, Opens opens) {
        Timing timing = old.timing();
        OptionalInt day = old.waves().months().isEmpty() ? timing.scheduledDay() : OptionalInt.empty();
        return timing.with(
                opens == Opens.MONTHS ? OptionalInt.of(form.whole("scheduledDay", 1, 28)) : day,
                form.whole("answerDays", 1, MOST),
                form.whole("reviewHours", 0, MOST));
    }

    private static Hiring hiring(Form form, Hiring old, Currency currency) {
        long poolId = form.whole("pool", 0, Integer.MAX_VALUE);
        Pay pay = currency.equals(Money.ANSWERS)
                ? Pay.flat(Money.zero(currency))
                : new Pay(
                        optionalMoney(form, "fee", currency),
                        optionalMoney(form, "bonus", currency),
                        form.optional("cutPercent", Form::decimal).orElse(BigDecimal.ZERO));
        PoolOffer first = new PoolOffer(
                poolId,
                pay,
                old.pools().stream()
                        .filter(offer -> offer.poolId() == poolId)
                        .findFirst()
                        .flatMap(PoolOffer::prior));
        return old.with(
                form.whole("maxPeople", 0, MOST),
                Stream.concat(Stream.of(first), old.pools().stream().skip(1).filter(offer -> offer.poolId() != poolId))
                        .toList());
    }

    private static Money optionalMoney(Form form, String name, Currency currency) {
        return form.text(name).isEmpty() ? Money.zero(currency) : form.money(name, currency);
    }
}
