package org.nstar.platform.fieldwork.survey;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;

/**
 * Refuses terms that could not run, and pins each method to its versioned name. The rules are here and not in the
 * records, so that stored versions still open when a rule grows stricter.
 */
@ApplicationScoped
class TermsCheck {
    private static final int MOST_PEOPLE = 500;
    private static final int MOST_POOLS = 5;
    private static final int MOST_EXTRA_SOURCES = 10;
    private static final int MOST_OUTSIDE_MACHINES = 100;

    private final SeriesCatalog catalog;
    private final Pools pools;

    TermsCheck(SeriesCatalog catalog, Pools pools) {
        this.catalog = catalog;
        this.pools = pools;
    }

    Terms checked(Frequency frequency, Currency currency, Terms terms) {
        String title = Texts.line("title", "The title", terms.title(), 150);

        FieldChecks.within(
                "settleAfter", "The number of later releases", terms.settleAfter(), 0, 5 * frequency.periodsPerYear());
        checkTiming(terms.timing(), frequency);
        terms.responses().check();
        if (terms.waves().itemFee() > 0 && !currency.equals(Money.ANSWERS) && usesProlific(terms.hiring())) {
            throw Refusal.invalid(
                    "itemFee",
                    "Prolific pays everyone in a study the same reward, however long their form is. Give a fee for the form, and none for each series.");
        }

        return new Terms(
                title,
                Texts.optional("description", "The description", terms.description(), 2000),
                terms.timing(),
                checked(terms.modelling(), terms.timing()),
                checked(terms.hiring(), currency),
                terms.settleAfter(),
                terms.responses(),
                checked(terms.waves(), terms.timing(), currency));
    }

    private boolean usesProlific(Hiring hiring) {
        return hiring.pools().stream()
                .anyMatch(offer -> pools.get(offer.poolId()).kind() == Pool.Kind.PROLIFIC);
    }

    private static WaveRules checked(WaveRules rules, Timing timing, Currency currency) {
        rules.months().forEach(month -> FieldChecks.within("months", "A month", month, 1, 12));
        if (!rules.months().isEmpty()) {
            FieldChecks.within(
                    "scheduledDay",
                    "The day of the month",
                    timing.scheduledDay().orElse(0),
                    1,
                    28);
        }
        FieldChecks.within("planHours", "The hours to check the plan", rules.planHours(), 0, 720);
        FieldChecks.within(
                "itemsPerPerson",
                "The most series for one person",
                rules.itemsPerPerson(),
                1,
                WaveRules.MOST_ITEMS_ON_A_FORM);
        if (rules.itemFee() < 0) {
            throw Refusal.invalid("itemFee", "A fee cannot be negative.");
        }
        return currency.equals(Money.ANSWERS) ? rules.inAnswers() : rules;
    }

    private static void checkTiming(Timing timing, Frequency frequency) {
        FieldChecks.within("cadence", "The cadence", timing.cadence(), 1, Math.max(5, frequency.periodsPerYear()));
        timing.scheduledDay().ifPresent(day -> FieldChecks.within("scheduledDay", "The opening day", day, 1, 366));
        FieldChecks.within("answerDays", "The days to answer", timing.answerDays(), 1, 90);
        FieldChecks.within("reviewHours", "The hours of review", timing.reviewHours(), 0, 720);
    }

    private Modelling checked(Modelling modelling, Timing timing) {
        String machine = FieldChecks.reading(
                "machine", () -> Machines.named(modelling.machine()).name());
        List<Long> inputs = modelling.inputs().stream().distinct().sorted().toList();
        FieldChecks.within("inputs", "The number of input series", inputs.size(), 0, MOST_EXTRA_SOURCES);
        inputs.forEach(catalog::get);

        return new Modelling(
                machine, modelling.since(), inputs, checked(modelling.outside(), timing), modelling.seed());
    }

    private static Modelling.Outside checked(Modelling.Outside outside, Timing timing) {
        if (outside.machines().isEmpty()) {
            return Modelling.Outside.NONE;
        }
        List<String> names = outside.machines().stream().distinct().toList();
        FieldChecks.within("outsideMachines", "The number of outside machines", names.size(), 1, MOST_OUTSIDE_MACHINES);
        for (String name : names) {
            if (!name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,63}")) {
                throw Refusal.invalid(
                        "outsideMachines",
                        "'" + name + "' cannot name a machine. Use up to 64 letters, digits, hyphens and underscores.");
            }
        }
        // Half of the round is kept for people.
        FieldChecks.within("outsideWaitHours", "The hours to wait", outside.waitHours(), 1, timing.answerDays() * 12);
        return new Modelling.Outside(names, outside.waitHours(), outside.alone());
    }

    private Hiring checked(Hiring hiring, Currency currency) {
        FieldChecks.within("maxPeople", "N_max", hiring.maxPeople(), 0, MOST_PEOPLE);
        FieldChecks.within(
                "pools", "The number of pools", hiring.pools().size(), hiring.maxPeople() > 0 ? 1 : 0, MOST_POOLS);
        FieldChecks.within(
                "invitationHours", "The hours to accept", hiring.recruiting().invitationHours(), 1, 720);
        FieldChecks.within(
                "claimMinutes", "The minutes of a claim", hiring.recruiting().claimMinutes(), 5, 10_080);
        Set<Long> seen = new HashSet<>();
        for (PoolOffer offer : hiring.pools()) {
            String pool = pools.get(offer.poolId()).name();
            if (!seen.add(offer.poolId())) {
                throw Refusal.invalid("pools", "The pool " + pool + " is listed twice.");
            }
            checkPay(offer.pay(), currency);
            if (currency.equals(Money.ANSWERS)
                    && (offer.pay().reserve().isPositive()
                            || offer.pay().cutPercent().signum() > 0
                            || pools.get(offer.poolId()).kind() == Pool.Kind.PROLIFIC)) {
                throw Refusal.invalid(
                        "pools", "A fund of answers pays nobody, so it has no fees and cannot use Prolific.");
            }
            offer.prior().ifPresent(TermsCheck::checkPrior);
        }
        String policy = FieldChecks.reading(
                "policy", () -> Policies.named(hiring.policy()).name());
        Optional<String> combiner = hiring.combiner()
                .map(name -> FieldChecks.reading(
                        "combiner", () -> Combiners.named(name).name()));
        Hiring pinned =
                new Hiring(policy, combiner, hiring.maxPeople(), hiring.pools(), hiring.paced(), hiring.recruiting());
        FieldChecks.reading("combiner", pinned::toPolicy);
        return pinned;
    }

    private static void checkPay(Pay pay, Currency currency) {
        if (!pay.fee().currency().equals(currency) || !pay.bonus().currency().equals(currency)) {
            throw Refusal.invalid("fee", "This question pays in " + currency + ", and nstar converts no currencies.");
        }
        if (pay.fee().minor() < 0 || pay.bonus().minor() < 0) {
            throw Refusal.invalid("fee", "A fee or bonus cannot be negative.");
        }
        BigDecimal cut = pay.cutPercent();
        if (cut.signum() < 0
                || cut.compareTo(BigDecimal.valueOf(200)) > 0
                || cut.stripTrailingZeros().scale() > 4) {
            throw Refusal.invalid("cutPercent", "The provider's cut must be from 0 to 200%, with at most 4 decimals.");
        }
    }

    private static void checkPrior(StoredMoments prior) {
        boolean sound = Double.isFinite(prior.humanVariance())
                && Double.isFinite(prior.crossCovariance())
                && prior.humanVariance() > 0
                && prior.humanCovariance() >= 0
                && prior.humanCovariance() <= prior.humanVariance();
        if (!sound) {
            throw Refusal.invalid(
                    "prior",
                    "A person's error variance must be above zero, and two people's covariance between zero and it.");
        }
    }
}
