package org.nstar.platform.fieldwork.marketplace;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Marketplace.PreparedBonus;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.ledger.Earning;
import org.nstar.platform.money.ledger.Earning.State;
import org.nstar.platform.money.ledger.Earnings;

/** What is stored before and after each request to pay a bonus, with the earning and the ledger in step. */
@ApplicationScoped
@Transactional
class BonusAttempts {
    private static final String OF_THE_SAME_TASK = """
            from study_bonus other join earning o on o.id = other.earning_id
            where o.task_id = :taskId and o.amount = :amount""";

    private final Sql sql;
    private final Earnings earnings;
    private final Notices notices;

    BonusAttempts(Sql sql, Earnings earnings, Notices notices) {
        this.sql = sql;
        this.earnings = earnings;
        this.notices = notices;
    }

    /** With the others of its task, since the marketplace lists them together. */
    void lock(long earningId) {
        sql.exists(
                "select from earning where task_id = (select task_id from earning where id = ?) order by id for no key update",
                earningId);
    }

    /** False if another node or an operator came first, or if an open request could be mistaken for this one. */
    boolean begin(Earning earning, PreparedBonus bonus, int listed) {
        lock(earning.id());
        if (!sql.exists("select from earning where id = ? and state = 'OWED'", earning.id())
                || sql.exists("select from study_bonus where earning_id = ? and awaits_approval", earning.id())
                || sql.exists("select " + OF_THE_SAME_TASK + " and other.state = 'UNKNOWN'", params(earning))) {
            return false;
        }
        earnings.move(List.of(earning.id()), State.OWED, State.SENDING, "Prolific bonus " + bonus.id());
        sql.update(
                """
                insert into study_bonus (earning_id, provider_id, provider_fee, listed_before, state, quiet_from)
                values (:earningId, :bonusId, :fee, :listed, 'UNKNOWN', now() + interval '5 minutes')""",
                params(earning)
                        .and("bonusId", bonus.id())
                        .and("fee", bonus.fee())
                        .and("listed", listed));
        return true;
    }

    /** The marketplace has a day to pay before an operator is asked. */
    void accepted(Earning earning) {
        sql.update(
                "update study_bonus set quiet_from = now() + interval '1 day' where earning_id = ? and state = 'UNKNOWN'",
                earning.id());
    }

    void unanswered(Earning earning) {
        sql.update(
                "update study_bonus set quiet_from = now() where earning_id = ? and state = 'UNKNOWN'", earning.id());
        notices.toOperators(new Notice(
                "A Prolific payment may need review",
                "Prolific did not say whether it took a bonus of " + earning.amount()
                        + ". nstar will not send it again, and books it if Prolific comes to list it.",
                "/operator/prolific",
                true));
    }

    /** It is owed again. If that rests on an operator's word, it is not sent again until it is approved. */
    void notPaid(Earning earning, boolean ruled) {
        lock(earning.id());
        if (sql.update(
                        "update study_bonus set state = 'NOT_PAID', ruled = ?, awaits_approval = ? where earning_id = ? and state = 'UNKNOWN'",
                        ruled,
                        ruled,
                        earning.id())
                > 0) {
            earnings.move(List.of(earning.id()), State.SENDING, State.OWED, "not paid by Prolific");
        }
    }

    /** Returns whether there was anything to approve. */
    boolean approve(long earningId) {
        return sql.update(
                        "update study_bonus set awaits_approval = false where earning_id = ? and awaits_approval",
                        earningId)
                > 0;
    }

    /**
     * Books the earning as paid if the marketplace lists one more bonus of its amount than can be explained without it,
     * even against an operator's word. Returns whether it did.
     */
    boolean confirm(Earning earning, int listed) {
        lock(earning.id());
        boolean isListed =
                sql.exists("""
                select from study_bonus p where earning_id = :earningId and (state = 'UNKNOWN' or ruled)
                  and :listed > greatest(listed_before, (select count(*) %s and other.state = 'PAID'))""".formatted(OF_THE_SAME_TASK), params(earning).and("listed", listed));
        if (isListed) {
            paid(earning, "paid by Prolific");
        }
        return isListed;
    }

    /** With the marketplace's fee, if a request of nstar's may have made the payment. */
    void paid(Earning earning, String memo) {
        lock(earning.id());
        List<Long> ids = List.of(earning.id());
        State state = sql.one(
                "select state from earning where id = ?", row -> row.getEnum("state", State.class), earning.id());
        if (state != State.OWED && state != State.SENDING) {
            return;
        }
        earnings.move(ids, state, State.PAID, memo);
        approve(earning.id());
        List<Long> fee = sql.ids("""
                update study_bonus set state = 'PAID'
                where id = (select max(id) from study_bonus where earning_id = ? and (state = 'UNKNOWN' or ruled))
                returning provider_fee""", earning.id());
        // Where an operator paid it by hand, the marketplace's cut is taken to be what was set aside for it.
        long charged = fee.isEmpty() ? sql.queryLong("select cut from earning where id = ?", earning.id()) : fee.get(0);
        earnings.chargeProviderFee(ids, new Money(charged, earning.amount().currency()), "Prolific's fee");
    }

    private static Params params(Earning earning) {
        return Params.of("earningId", earning.id())
                .and("taskId", earning.taskId())
                .and("amount", earning.amount());
    }
}
