package org.nstar.platform.web.operator;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.format.NumberFormats;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.fieldwork.marketplace.Studies;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Alerts;
import org.nstar.platform.forecasting.series.Feeds;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.money.ledger.Debts;
import org.nstar.platform.money.ledger.Spending;
import org.nstar.platform.money.payout.WaitingRuns;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.web.page.LocalTimes;
import org.nstar.platform.webhook.Webhooks;

/** Finds what needs an operator's attention, faults first. */
@ApplicationScoped
class Concerns {
    /** Of each kind. Further ones appear as these are dealt with. */
    static final int MOST = 20;

    private final Alerts alerts;
    private final Feeds feeds;
    private final Spending spending;
    private final Debts debts;
    private final Budgets budgets;
    private final Balances balances;
    private final Questions questions;
    private final Memberships memberships;
    private final Studies studies;
    private final WaitingRuns runs;
    private final ProductClock clock;
    private final Webhooks webhooks;
    private final Surveys surveys;

    Concerns(
            Alerts alerts,
            Feeds feeds,
            Spending spending,
            Debts debts,
            Budgets budgets,
            Balances balances,
            Questions questions,
            Memberships memberships,
            Studies studies,
            WaitingRuns runs,
            ProductClock clock,
            Webhooks webhooks,
            Surveys surveys) {
        this.alerts = alerts;
        this.feeds = feeds;
        this.spending = spending;
        this.debts = debts;
        this.budgets = budgets;
        this.balances = balances;
        this.questions = questions;
        this.memberships = memberships;
        this.studies = studies;
        this.runs = runs;
        this.clock = clock;
        this.webhooks = webhooks;
        this.surveys = surveys;
    }

    /** One list for each kind, cut off one past {@link #MOST}. */
    List<List<Concern>> byKind() {
        return Stream.of(
                        failedSteps(),
                        stalledQuestions(),
                        staleFeeds(),
                        failingWebhooks(),
                        revisions(),
                        rulings(),
                        overdueOutcomes(),
                        providers(),
                        plans(),
                        shortRounds(),
                        lowCaps(),
                        lowBudgets(),
                        applicants(),
                        debts())
                .map(kind -> kind.limit(MOST + 1).toList())
                .toList();
    }

    private Stream<Concern> failedSteps() {
        return alerts.failing(MOST + 1).stream().map(round -> about(round, "bad", "Step failed", round.problem()));
    }

    private Stream<Concern> stalledQuestions() {
        return alerts.stalled(MOST + 1).stream().map(stalled -> {
            Survey survey = surveys.get(stalled.surveyId());
            return new Concern("bad", "Cannot open rounds", survey.title(), stalled.problem(), survey.operatorPath());
        });
    }

    private Stream<Concern> staleFeeds() {
        return feeds.needingAttention().stream()
                .map(feed -> new Concern(
                        "bad",
                        feed.error().isPresent() ? "Feed failing" : "Feed stale",
                        feed.series().name(),
                        feed.problem().orElse(""),
                        "/operator/series/" + feed.series().key()));
    }

    private Stream<Concern> failingWebhooks() {
        return webhooks.all().stream()
                .filter(webhook -> webhook.disabledReason().isEmpty()
                        && webhook.lastError().isPresent())
                .map(webhook -> new Concern(
                        "bad",
                        "Webhook failing",
                        webhook.name(),
                        webhook.lastError().orElseThrow(),
                        "/operator/webhooks"));
    }

    private Stream<Concern> revisions() {
        return alerts.revised(Optional.empty(), MOST + 1).stream()
                .map(
                        round -> about(
                                round,
                                "warn",
                                "Value changed",
                                "It is forecast from a value that has been changed since. If that was a mistake, withdraw it and run it again."));
    }

    private Stream<Concern> rulings() {
        return alerts.awaitingRuling(MOST + 1).stream()
                .map(round -> about(round, "warn", "Needs review", round.ruling()));
    }

    private Stream<Concern> overdueOutcomes() {
        return alerts.longOverdue(MOST + 1).stream()
                .map(round -> about(
                        round,
                        "warn",
                        "Outcome overdue",
                        "The release that settles it is long overdue, and any bonuses stay reserved until then."
                                + " If the series has ended, enter the outcome or void the round."));
    }

    private Stream<Concern> providers() {
        return Stream.concat(
                waiting(
                        studies.needingAttention(),
                        "matter",
                        "Prolific",
                        "A study, a bonus or a submission needs review.",
                        "/operator/prolific"),
                waiting(
                        runs.count(),
                        "payout run",
                        "Payouts",
                        "To approve, to confirm with the bank, or to check with the provider.",
                        "/operator/payouts"));
    }

    private static Stream<Concern> waiting(long count, String noun, String kind, String detail, String path) {
        return count == 0
                ? Stream.empty()
                : Stream.of(new Concern(
                        "warn", kind, NumberFormats.counted(count, noun) + " waiting for you", detail, path));
    }

    private Stream<Concern> plans() {
        return alerts.planned(MOST + 1).stream()
                .map(wave -> new Concern(
                        "info",
                        "Plan to check",
                        wave.title(),
                        "Its wave goes out on " + LocalTimes.time(wave.sendsAt().orElseThrow())
                                + ", or when you send it.",
                        wave.path()));
    }

    private Stream<Concern> shortRounds() {
        Instant soon = clock.now().plus(Alerts.CLOSING_SOON);
        return alerts.shortOfPeople(MOST + 1).stream()
                .map(round -> about(
                        round,
                        "warn",
                        "Short of people",
                        round.answered() + " of " + round.asked() + " answered, and it closes on "
                                + LocalTimes.time(round.closesAt()) + "."
                                + (round.closesAt().isAfter(soon) ? " Its pool has too few people left to ask." : "")));
    }

    private Stream<Concern> lowCaps() {
        return balances.currencies().stream()
                .flatMap(currency -> budgets.installationBalance(currency, clock.now()).stream())
                .filter(BudgetBalance::isLow)
                .map(budgetBalance -> low(
                        budgetBalance,
                        "The installation's cap in " + budgetBalance.left().currency(),
                        "/operator/money"));
    }

    private Stream<Concern> lowBudgets() {
        return spending.warned().stream()
                .map(questions::get)
                .map(question -> Map.entry(question.survey(), budgets.balance(question.fund(), clock.now())))
                .filter(warned -> warned.getValue().isLow())
                .map(warned -> low(
                        warned.getValue(),
                        warned.getKey().title(),
                        warned.getKey().operatorPath()));
    }

    private Stream<Concern> applicants() {
        return memberships.applicants().stream()
                .map(waiting -> new Concern(
                        "info",
                        "Awaiting approval",
                        waiting.pool().name(),
                        NumberFormats.countedAs(waiting.people(), "person has", "people have") + " asked to join.",
                        "/operator/pools/" + waiting.pool().key() + "?state=PENDING"));
    }

    private Stream<Concern> debts() {
        return debts.totals().stream()
                .filter(debt -> debt.owed().isPositive())
                .map(debt -> new Concern(
                        "info",
                        "Payouts waiting",
                        debt.owed() + " is owed to " + debt.people(),
                        "It is yours to pay.",
                        "/operator/payouts"));
    }

    private static Concern low(BudgetBalance budgetBalance, String subject, String path) {
        return new Concern(
                "warn",
                "Budget low",
                subject,
                budgetBalance.left() + " is left for " + budgetBalance.period().inWords()
                        + ". Once it is spent, rounds go on with the machine alone.",
                path);
    }

    private static Concern about(Alerts.Brief round, String tone, String kind, String detail) {
        return new Concern(
                tone, kind, round.title() + ": " + round.targetPeriod().inWords(), detail, round.path());
    }
}
