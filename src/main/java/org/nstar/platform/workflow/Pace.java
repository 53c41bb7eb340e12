package org.nstar.platform.workflow;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.wave.Funding;
import org.nstar.engine.series.Period;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budget;

/**
 * How a survey's waves fall in its budget's periods.
 *
 * @param period the budget's, in which the wave opened
 * @param rounds how many waves a period sees; under 1 where they are rarer
 * @param perRound the budget's even share for each
 * @param roundsToCome how many more this period will see
 * @param kept whether they are left their even share
 */
record Pace(Period period, double rounds, double perRound, int roundsToCome, boolean kept, boolean carried) {
    static Pace of(Survey survey, Budget budget, Instant opened) {
        double roundsPerYear = survey.schedule().wavesPerYear();
        double rounds = roundsPerYear / budget.per().periodsPerYear();
        Period period = budget.periodAt(opened);
        Instant end = start(period.plus(1));
        double shareLeft = (double) Duration.between(opened, end).toSeconds()
                / Duration.between(start(period), end).toSeconds();
        // Where rounds are rarer than budget periods, only carrying lets one spend what the periods between were given.
        double perRound = budget.amount().minor() / (budget.carried() ? rounds : Math.max(1, rounds));
        return new Pace(
                period,
                rounds,
                perRound,
                Math.max(0, (int) Math.ceil(shareLeft * rounds) - 1),
                survey.terms().hiring().paced(),
                budget.carried());
    }

    /** From what the budget has left, and what may be reserved under the installation's cap too. */
    Allowance allowance(Money own, Money available) {
        long spare = kept ? (long) Math.floor(own.minor() - perRound * roundsToCome + 1e-6) : own.minor();
        return new Allowance(Math.max(0, Math.min(spare, available.minor())), perRound);
    }

    /** How many later waves the money is planned for. What lapses is planned to the end of its period only. */
    int laterWaves() {
        return carried ? Math.max(roundsToCome, Funding.PLANNED_WAVES - 1) : roundsToCome;
    }

    /** What those waves will be given beyond what the budget has left now. */
    double laterIncome() {
        return perRound * (laterWaves() - roundsToCome);
    }

    /** How many waves another survey of the fund has in that time, going by the pace at its last one, if it had one. */
    double wavesOf(Pace other, boolean hadWave) {
        double inThisPeriod = hadWave && other.period.equals(period) ? other.roundsToCome : other.rounds;
        return inThisPeriod + (laterWaves() - roundsToCome) * other.rounds / rounds;
    }

    private static Instant start(Period period) {
        return period.firstDay().atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
