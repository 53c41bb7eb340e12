package org.nstar.cli.demo;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.forecasting.question.Panels;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.QuestionSetup;

/** Sets a demo up as an operator would, in one transaction: logins, a pool, the series' history and the question. */
@ApplicationScoped
class DemoSetup {
    static final String PASSWORD = "try-nstar-today";

    private static final Pay PAY = new Pay(Money.of(300, "USD"), Money.of(100, "USD"), BigDecimal.ZERO);
    private static final Budget BUDGET = new Budget(Money.of(360, "USD"), Frequency.QUARTERLY, true);

    private final Installation installation;
    private final Accounts accounts;
    private final Pools pools;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Questions questions;
    private final QuestionSetup setup;
    private final Panels panels;
    private final DemoStore store;

    DemoSetup(
            Installation installation,
            Accounts accounts,
            Pools pools,
            SeriesCatalog catalog,
            Observations observations,
            Questions questions,
            QuestionSetup setup,
            Panels panels,
            DemoStore store) {
        this.installation = installation;
        this.accounts = accounts;
        this.pools = pools;
        this.catalog = catalog;
        this.observations = observations;
        this.questions = questions;
        this.setup = setup;
        this.panels = panels;
        this.store = store;
    }

    static String email(Role role) {
        return role.name().toLowerCase(Locale.ROOT) + "@example.org";
    }

    @Transactional
    void stage(Script script) {
        store.begin(script, DemoReplay.releaseOf(script.firstOrigin()));
        installation.markDemo(script.label());

        Actor operator = Actor.account(login(Role.OPERATOR, "Demo operator"));
        login(Role.RESEARCHER, "Demo researcher");
        long pool = pools.create(
                        operator,
                        script.simulated() ? "Simulated crowd" : "Professional forecasters",
                        Pool.Kind.MEMBERS,
                        Pool.Joining.OPEN)
                .id();
        pools.add(operator, pool, login(Role.FORECASTER, "Demo forecaster"));

        long series = catalog.create(
                        operator,
                        script.simulated() ? "Simulated consumer prices" : "US consumer prices (CPI)",
                        "index",
                        Frequency.MONTHLY,
                        DemoReplay.RELEASE_LAG_DAYS)
                .id();
        catalog.setCredit(operator, series, script.simulated() ? "Simulated" : "US Bureau of Labor Statistics");
        observations.record(series, DemoReplay.released(script, script.index().headMap(script.firstOrigin(), true)));
        Question draft = questions.draft(
                new Question.Subject(series, Script.TARGET, Script.HORIZON),
                PAY.fee().currency(),
                true,
                terms(script, pool));
        Question question = setup.create(operator, draft, BUDGET);
        List<Panel.Entry> history = script.crowd().stream()
                .filter(entry -> entry.origin().isBefore(script.firstOrigin()))
                .toList();
        panels.replace(operator, question, pool, new Panel(history, List.of()), "the demo's data");
    }

    private long login(Role role, String name) {
        return accounts.createVerified(Actor.SYSTEM, email(role), name, PASSWORD, Set.of(role))
                .id();
    }

    private static Terms terms(Script script, long pool) {
        return new Terms(
                script.simulated() ? "Simulated inflation" : "US CPI inflation",
                script.simulated()
                        ? "How much consumer prices will rise over the next 12 months in an invented economy. All the figures are simulated."
                        : "How much the US consumer price index for all urban consumers, seasonally adjusted, will rise over the next 12 months.",
                new Timing(
                        Script.CADENCE,
                        OptionalInt.empty(),
                        ZoneId.of("America/New_York"),
                        28,
                        LocalTime.of(17, 0),
                        0,
                        false,
                        false),
                Modelling.usual(),
                new Hiring(
                        Policies.standard().name(),
                        Optional.empty(),
                        5,
                        List.of(new PoolOffer(pool, PAY)),
                        true,
                        Hiring.Recruiting.FIRST_COME),
                0);
    }
}
