package org.nstar.engine.hiring.wave;

import java.util.List;
import org.nstar.engine.hiring.Allowance;

/**
 * What a wave may spend, and what else the money could go to. Amounts are in the unit of the pools' costs.
 *
 * @param available the most that the wave may reserve
 * @param toCome what the fund will be given while {@code laterWaves} pass
 * @param laterWaves how many more waves of these items the money is planned for: 0 if what is left then lapses
 * @param others the demand of the fund's other waves in that time, whenever each is decided
 * @param itemsPerOwner the most items that one owner is asked for
 */
public record Funding(long available, double toCome, double laterWaves, List<Demand> others, int itemsPerOwner) {
    /** Savings are meant to be spent over this many waves, the present one included. */
    public static final int PLANNED_WAVES = 12;

    public Funding {
        available = Math.max(0, available);
        others = List.copyOf(others);
    }

    /** Of a fund that serves these items alone, and keeps what is not spent. */
    public static Funding of(Allowance allowance) {
        return new Funding(
                allowance.available(),
                allowance.perRound() * (PLANNED_WAVES - 1),
                PLANNED_WAVES - 1,
                List.of(),
                Integer.MAX_VALUE);
    }
}
