package org.nstar.cli.demo;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.nstar.engine.series.Panel;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.trail.Actor;

/** Fills a round's free tasks with the answers of people drawn at random from the script's crowd. */
@ApplicationScoped
class ScriptedForecasters {
    private static final double HALF_INTERVAL = 0.8;

    private final Accounts accounts;
    private final Pools pools;
    private final Tasks tasks;
    private final Responses responses;

    ScriptedForecasters(Accounts accounts, Pools pools, Tasks tasks, Responses responses) {
        this.accounts = accounts;
        this.pools = pools;
        this.tasks = tasks;
        this.responses = responses;
    }

    /** Until the demo's own forecaster {@code isPlayed} by a visitor, the simulation gives them a history too. */
    @Transactional
    void respond(Script script, Round round, boolean isPlayed, int leaveFree) {
        List<Task> free = tasks.ofRound(round.id()).stream()
                .filter(task -> task.state() == Task.State.OPEN)
                .toList();
        List<Panel.Entry> crowd = new ArrayList<>(script.crowd().stream()
                .filter(entry ->
                        entry.origin().equals(round.origin()) && !(isPlayed && isDemoForecaster(script, entry)))
                .toList());
        Collections.shuffle(crowd, new Random(round.origin().toString().hashCode() * 0x9E3779B97F4A7C15L));
        crowd.sort(Comparator.comparing(entry -> !isDemoForecaster(script, entry)));
        int wanted = free.size() - leaveFree;
        for (int i = 0; i < crowd.size() && wanted > 0; i++) {
            long account = account(script, crowd.get(i), free.get(0).poolId());
            if (responses.own(round.id(), account).isEmpty()) {
                responses.submit(
                        round.id(),
                        account,
                        typedResponse(script, Script.TARGET.toAsked(crowd.get(i).forecast())));
                wanted--;
            }
        }
    }

    private long account(Script script, Panel.Entry entry, long poolId) {
        String email = isDemoForecaster(script, entry)
                ? DemoSetup.email(Role.FORECASTER)
                : "crowd-" + entry.forecaster() + "@example.org";
        return accounts.withEmail(email).map(Person::id).orElseGet(() -> {
            String name = (script.simulated() ? "Simulated forecaster " : "Survey respondent ") + entry.forecaster();
            long id = accounts.createVerified(Actor.SYSTEM, email, name, null, Set.of(Role.FORECASTER))
                    .id();
            pools.add(Actor.SYSTEM, poolId, id);
            return id;
        });
    }

    private static boolean isDemoForecaster(Script script, Panel.Entry entry) {
        return script.simulated() && entry.forecaster().equals(SimulatedEconomy.DEMO_FORECASTER);
    }

    /** Real respondents gave no interval, so none is made up for them. */
    private static TypedResponse typedResponse(Script script, double percent) {
        Optional<Double> withInterval = script.simulated() ? Optional.of(percent) : Optional.empty();
        return new TypedResponse(
                typed(percent),
                withInterval.map(value -> typed(value - HALF_INTERVAL)),
                withInterval.map(value -> typed(value + HALF_INTERVAL)),
                "",
                true);
    }

    private static BigDecimal typed(double percent) {
        return BigDecimal.valueOf(percent).setScale(2, RoundingMode.HALF_EVEN);
    }
}
