package org.nstar.platform.fieldwork.survey;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;

/** Which slots of a survey get a wave, and when the wave of each opens and closes. */
public record Schedule(Frequency frequency, Timing timing, WaveRules rules) {
    /** With chosen months, a slot is the month before one of them. */
    static Schedule of(Survey survey) {
        Terms terms = survey.terms();
        return new Schedule(
                terms.waves().months().isEmpty() ? survey.frequency() : Frequency.MONTHLY,
                terms.timing(),
                terms.waves());
    }

    /** Otherwise a new value, or an operator, opens a wave. */
    public boolean isFixed() {
        return timing.scheduledDay().isPresent() && !rules.byHand();
    }

    /** The latest slot at or before a period. */
    public Period slotBy(Period period) {
        Period slot = period;
        while (!isSlot(slot)) {
            slot = slot.minus(1);
        }
        return slot;
    }

    /** The first slot after a period. */
    public Period slotAfter(Period period) {
        Period slot = period.plus(1);
        while (!isSlot(slot)) {
            slot = slot.plus(1);
        }
        return slot;
    }

    /** Of a fixed schedule: the latest slot whose day has come. */
    public Period slotAt(Instant now) {
        LocalDate endedBy = LocalDate.ofInstant(now, timing.zone())
                .minusDays(timing.scheduledDay().orElseThrow());
        return slotBy(Period.containing(frequency, endedBy.plusDays(1)).minus(1));
    }

    /** Of a fixed schedule. */
    public Instant nextOpening(Instant now) {
        return timing.scheduled(slotAfter(slotAt(now)));
    }

    /** People's time to answer begins once the plan has had its hours. */
    public Instant closes(Instant opened) {
        return timing.closes(opened.plus(Duration.ofHours(rules.planHours())));
    }

    public double wavesPerYear() {
        return rules.months().isEmpty()
                ? (double) frequency.periodsPerYear() / timing.cadence()
                : rules.months().size();
    }

    private boolean isSlot(Period period) {
        return rules.months().isEmpty()
                ? timing.slotBy(period).equals(period)
                : rules.months().contains(period.plus(1).firstDay().getMonthValue());
    }
}
