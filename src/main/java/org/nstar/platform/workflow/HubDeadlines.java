package org.nstar.platform.workflow;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.nstar.engine.series.Period;
import org.nstar.platform.fieldwork.survey.HubDates;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.time.Times;

/** When the wave of a hub's survey stops waiting for its teams, and when it closes. */
record HubDeadlines(Instant teams, Instant closes) {
    /** What is left at least, after the teams' deadline, to decide the wave and to ask people. */
    private static final Duration LEAST_TIME = Duration.ofDays(1);

    /**
     * Empty if the survey came from no hub, or the hub's deadline has passed.
     *
     * @param firstRelease of any of the wave's outcomes; a hub may allow more time than that, and nstar does not
     */
    static Optional<HubDeadlines> of(
            Survey survey, Optional<HubDates> dates, Period origin, Instant firstRelease, Instant now) {
        return dates.map(hub -> Times.earlier(
                        hub.deadline(origin, survey.terms().timing().zone()), firstRelease.minus(LEAST_TIME)))
                .filter(now::isBefore)
                .map(teams ->
                        new HubDeadlines(teams, Times.earlier(survey.schedule().closes(teams), firstRelease)));
    }
}
