package org.nstar.platform.web.operator;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Alerts;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.installation.Installation;

/** Leads from an empty installation to a first round with people in it. */
@ApplicationScoped
public class Guide {
    private static final Page.Request FIRST = Page.Request.first(1);

    /** The next step, with what it is about. Steps 2 and 3, question and budget, are one form. */
    public record Step(
            int number,
            @Nullable SeriesInfo series,
            @Nullable Pool pool,
            String invitation) {}

    private final SeriesCatalog catalog;
    private final Questions questions;
    private final Memberships memberships;
    private final Pools pools;
    private final Alerts alerts;
    private final Installation installation;

    Guide(
            SeriesCatalog catalog,
            Questions questions,
            Memberships memberships,
            Pools pools,
            Alerts alerts,
            Installation installation) {
        this.catalog = catalog;
        this.questions = questions;
        this.memberships = memberships;
        this.pools = pools;
        this.alerts = alerts;
        this.installation = installation;
    }

    /** Empty once the first question has people to ask, or any forecast is published. */
    Optional<Step> next() {
        if (alerts.anyPublished()) {
            return Optional.empty();
        }
        List<Question> first = questions.search("", false, FIRST).items();
        if (first.isEmpty()) {
            List<SeriesInfo> newest = catalog.search("", FIRST).items();
            return Optional.of(newest.isEmpty() ? new Step(1, null, null, "") : new Step(2, newest.get(0), null, ""));
        }
        List<Long> asked = first.get(0).terms().hiring().pools().stream()
                .map(PoolOffer::poolId)
                .toList();
        return memberships.headcounts().stream()
                .filter(headcount -> asked.contains(headcount.pool().id()) && headcount.eligible() == 0)
                .map(Memberships.Headcount::pool)
                .filter(pool -> pool.kind() == Pool.Kind.MEMBERS)
                .findFirst()
                .map(pool ->
                        new Step(4, null, pool, installation.address("/join?code=" + pools.invitationCode(pool.id()))));
    }
}
