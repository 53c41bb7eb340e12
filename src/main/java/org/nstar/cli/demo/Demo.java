package org.nstar.cli.demo;

import io.quarkus.arc.Unremovable;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.platform.account.Role;
import org.nstar.platform.input.Refusal;

/** A worked example: past rounds replayed through the real services, and one left open to play. */
@Unremovable
@ApplicationScoped
public class Demo {
    private final DemoStore store;
    private final DemoSetup staging;
    private final DemoReplay replay;

    Demo(DemoStore store, DemoSetup staging, DemoReplay replay) {
        this.store = store;
        this.staging = staging;
        this.replay = replay;
    }

    /** Sets the demo up, or carries on from what it stored. Returns what to tell the person who started it. */
    public List<String> prepare(Optional<Script> realData, PrintWriter progress) {
        Script script = store.resume().orElseGet(() -> {
            Script fresh = realData.orElseGet(Script::ofSimulatedEconomy);
            staging.stage(fresh);
            return fresh;
        });
        if (realData.isPresent() && script.simulated()) {
            throw new InvalidInputException(
                    "This home holds the simulated demo. Give another --home for the real data.");
        }
        if (!store.isReplayed()) {
            progress.println("Training the machine and replaying past rounds. This happens once.");
            replay.playHistory(script, month -> {
                if (month.firstDay().getYear() % 4 == 0 && month.firstDay().getMonthValue() == 12) {
                    progress.println("  " + month.firstDay().getYear());
                }
            });
            store.markReplayed();
        }
        List<String> lines =
                new ArrayList<>(List.of(script.label(), "Sign in with the password " + DemoSetup.PASSWORD + " as"));
        for (Role role : Role.values()) {
            lines.add("  " + DemoSetup.email(role));
        }
        return lines;
    }

    Period moveOn() {
        return replay.moveOn(store.script().orElseThrow(() -> Refusal.notFound("demo")));
    }
}
