package org.nstar.platform.fieldwork.survey;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.series.Period;

/**
 * Where a question's machine forecast comes from.
 *
 * @param since drops earlier observations
 * @param inputs the ids of other series that the machine may read
 */
public record Modelling(String machine, Optional<Period> since, List<Long> inputs, Outside outside, long seed) {
    public Modelling {
        inputs = List.copyOf(inputs);
    }

    public static Modelling of(String machine) {
        return new Modelling(machine, Optional.empty(), List.of(), Outside.NONE, 1);
    }

    public static Modelling usual() {
        return of(Machines.standard().name());
    }

    /** Equal for two versions exactly when their built-in machines would forecast alike. */
    public String setup() {
        return machine + " since " + since.map(Period::toString).orElse("start") + " inputs " + inputs + " seed "
                + seed;
    }

    /**
     * Models outside nstar that post their predictions for each round.
     *
     * @param waitHours after this long a round goes on without those that are late
     * @param alone whether those that arrive replace the built-in machine, rather than being mixed with it
     */
    public record Outside(List<String> machines, int waitHours, boolean alone) {
        public static final Outside NONE = new Outside(List.of(), 0, false);

        public Outside {
            machines = List.copyOf(machines);
        }
    }
}
