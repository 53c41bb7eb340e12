package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.PoolOffer;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Reservations;
import org.nstar.platform.time.ProductClock;

/** Opens and closes a round's tasks, with the money that they hold. */
@ApplicationScoped
public class Tasks {
    private final Sql sql;
    private final Pools pools;
    private final Reservations reservations;
    private final ProductClock clock;

    Tasks(Sql sql, Pools pools, Reservations reservations, ProductClock clock) {
        this.sql = sql;
        this.pools = pools;
        this.reservations = reservations;
        this.clock = clock;
    }

    /** Opens a task for each of the places, and reserves for them in the budget period of {@code opened}. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void open(Question question, Instant opened, Offer offer, List<PoolOffer> places) {
        Yardstick yardstick = offer.yardstick();
        sql.update(
                "insert into offer values (:roundId, :questionId, :places, :title, :target, :closesAt, :invitationHours, :claimMinutes, :plausibleLow, :plausibleHigh, :bonusScale)",
                Params.of("roundId", offer.roundId())
                        .and("questionId", offer.questionId())
                        .and("places", places.size())
                        .and("title", offer.title())
                        .and("target", offer.target())
                        .and("closesAt", offer.closesAt())
                        .and("invitationHours", offer.invitationHours())
                        .and("claimMinutes", offer.claimMinutes())
                        .and("plausibleLow", yardstick.plausibleLow())
                        .and("plausibleHigh", yardstick.plausibleHigh())
                        .and("bonusScale", yardstick.bonusScale()));
        Instant now = clock.now();
        // The last quarter of the time is left for the whole pool to fill what invitations could not.
        Instant lastQuarter =
                offer.closesAt().minus(Duration.between(now, offer.closesAt()).dividedBy(4));
        Map<Long, Money> reserves = new LinkedHashMap<>();
        for (PoolOffer place : places) {
            boolean byProvider = pools.get(place.poolId()).kind() != Pool.Kind.MEMBERS;
            boolean invites =
                    !byProvider && question.terms().hiring().recruiting().byInvitation();
            long id = sql.queryLong(
                    """
                    insert into task (round_id, place, places, pool_id, by_provider, currency, fee, bonus, cut_percent,
                                      state, open_to_all_at, due_at)
                    values (:roundId, :place, :places, :poolId, :byProvider, :currency, :fee, :bonus, :cutPercent, 'OPEN', :openToAllAt, :dueAt) returning id""",
                    Params.of("roundId", offer.roundId())
                            .and("place", reserves.size() + 1)
                            .and("places", places.size())
                            .and("poolId", place.poolId())
                            .and("byProvider", byProvider)
                            .and("currency", question.currency())
                            .and("fee", place.pay().fee())
                            .and("bonus", place.pay().bonus())
                            .and("cutPercent", place.pay().cutPercent())
                            .and("openToAllAt", invites ? lastQuarter : now)
                            .and("dueAt", byProvider ? null : now));
            reserves.put(id, place.pay().reserve());
        }
        reservations.reserve(question, offer.roundId(), opened, reserves);
    }

    /** Waits for answers that are being stored, lets no more in, and releases what the unanswered tasks hold. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void close(long roundId) {
        sql.exists("select from task where round_id = ? order by place for no key update", roundId);
        List<Long> unused = sql.ids("""
                update task set state = 'UNUSED', account_id = null, held_until = null
                where round_id = ? and state <> 'ANSWERED' returning id""", roundId);
        sql.update("update task set closed = true, due_at = null where round_id = ?", roundId);
        reservations.release(unused);
    }

    /** Releases all that a closed round's tasks still hold for bonuses. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void releaseAll(long roundId) {
        reservations.release(sql.ids("select id from task where round_id = ?", roundId));
    }

    public List<Task> ofRound(long roundId) {
        return sql.list(Task.SELECT + "where round_id = ? order by place", Task::read, roundId);
    }

    /**
     * For each open round with the text in its title, what {@link #availableIn} gives: places that they hold, then free
     * ones, then answered ones, each by its close. The cursor is a position.
     */
    public Page<Task> availableTo(long accountId, String text, Page.Request page) {
        Instant now = clock.now();
        String title = Sql.containing(text);
        long skipped = Math.max(0, page.above());
        List<Task> found = sql.list(
                """
                select * from (
                    %1$s where not closed and account_id = ? and closes_at > ? and title ilike ?
                    union all
                    select free.* from (
                        select round_id as id from offer o
                        where closes_at > ? and title ilike ?
                          and exists (select from task t where round_id = o.round_id and %2$s)
                          and not exists (select from task where round_id = o.round_id and account_id = ?)
                        order by closes_at, round_id limit ?) soonest
                    cross join lateral (%1$s where round_id = soonest.id and %2$s order by place limit 1) free
                ) tasks order by state = 'ANSWERED', account_id is null, closes_at, round_id offset ? limit ?""".formatted(Task.SELECT, Task.FREE_FOR),
                Task::read,
                accountId,
                now,
                title,
                now,
                title,
                now,
                accountId,
                accountId,
                accountId,
                skipped + page.fetch(),
                now,
                accountId,
                accountId,
                skipped,
                page.fetch());
        return Page.of(found, page, last -> skipped + page.limit());
    }

    /** While the round takes answers, the task that this person holds or has answered, or else one they could claim. */
    public Optional<Task> availableIn(long roundId, long accountId) {
        Instant now = clock.now();
        return heldBy(roundId, accountId)
                .or(() -> sql.first(
                        Task.SELECT + "where round_id = ? and " + Task.FREE_FOR + " order by place limit 1",
                        Task::read,
                        roundId,
                        now,
                        accountId,
                        accountId))
                .filter(task -> task.takesAnswersAt(now));
    }

    /** The task that this person holds or has answered in a round, also after its close. */
    public Optional<Task> heldBy(long roundId, long accountId) {
        return sql.first(Task.SELECT + "where round_id = ? and account_id = ?", Task::read, roundId, accountId);
    }
}
