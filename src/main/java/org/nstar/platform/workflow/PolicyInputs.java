package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.StoredMoments;
import org.nstar.platform.forecasting.question.Question;

/** Puts what is stored into the engine's terms. */
@ApplicationScoped
class PolicyInputs {
    private final Sql sql;
    private final Pools pools;

    PolicyInputs(Sql sql, Pools pools) {
        this.sql = sql;
        this.pools = pools;
    }

    PolicyInput of(
            Question question, ForecastInput input, Prediction machine, List<PastRound> past, Allowance allowance) {
        Hiring hiring = question.terms().hiring();
        return new PolicyInput(
                input.origin(),
                input.horizon(),
                machine,
                poolTerms(hiring),
                hiring.maxPeople(),
                allowance,
                past,
                input.seed());
    }

    /**
     * A pool's size limits it only where another could take its places. Otherwise nothing is lost by opening a task
     * that people who join in time can take.
     */
    List<PoolTerms> poolTerms(Hiring hiring) {
        List<PoolTerms> counted = hiring.pools().stream()
                .filter(offer -> hiring.pools().size() > 1)
                .map(offer -> terms(offer, size(offer, hiring.maxPeople())))
                .toList();
        return counted.stream().anyMatch(pool -> pool.capacity() > 0)
                ? counted
                : hiring.pools().stream()
                        .map(offer -> terms(offer, hiring.maxPeople()))
                        .toList();
    }

    private int size(PoolOffer offer, int most) {
        return pools.get(offer.poolId()).kind() != Pool.Kind.PROLIFIC
                ? (int) sql.queryLong(
                        "select count(*) from (select from eligible_forecaster where pool_id = ? limit ?) few",
                        offer.poolId(),
                        most)
                : most;
    }

    private static PoolTerms terms(PoolOffer offer, int capacity) {
        return new PoolTerms(
                offer.label(),
                offer.pay().reserve().minor(),
                capacity,
                offer.prior().map(StoredMoments::restored));
    }
}
