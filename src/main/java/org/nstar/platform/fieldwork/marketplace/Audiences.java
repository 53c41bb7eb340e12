package org.nstar.platform.fieldwork.marketplace;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import org.nstar.engine.Words;
import org.nstar.format.export.CsvWriter;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.db.Keys;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Each Prolific pool's {@link Audience}, and who has come from it. */
@ApplicationScoped
public class Audiences {
    private final Sql sql;
    private final Keys keys;
    private final AuditTrail trail;

    Audiences(Sql sql, Keys keys, AuditTrail trail) {
        this.sql = sql;
        this.keys = keys;
        this.trail = trail;
    }

    public Audience of(long poolId) {
        return sql.first(
                        "select * from audience where pool_id = ?",
                        row -> new Audience(
                                row.getString("filter_set"),
                                row.getString("description"),
                                row.findLong("minutes").map(Math::toIntExact)),
                        poolId)
                .orElse(Audience.ANYONE);
    }

    /** It holds for studies that are not yet made. */
    @Transactional
    public Audience set(Actor actor, Pool pool, Audience wanted) {
        Audience audience = wanted.checked();
        String changes = audience.changesFrom(of(pool.id()));
        sql.update(
                """
                insert into audience values (:poolId, :filterSet, :description, :minutes) on conflict (pool_id)
                do update set filter_set = excluded.filter_set, description = excluded.description, minutes = excluded.minutes""",
                Params.of("poolId", recruited(pool).id())
                        .and("filterSet", audience.filterSet())
                        .and("description", audience.description())
                        .and("minutes", audience.minutes()));
        if (!changes.isEmpty()) {
            trail.record(actor, "pool.audience-changed", "pool:" + pool.key(), changes);
        }
        return audience;
    }

    /** Each participant's pseudonym in exports beside their Prolific id, as CSV. Erased accounts have no id. */
    @Transactional
    public byte[] link(Actor actor, Pool pool) {
        Keys.Pseudonyms pseudonyms = keys.pseudonyms();
        List<List<String>> rows = new ArrayList<>(sql.list(
                """
                select a.id, a.external_id from membership m join account a on a.id = m.account_id
                where m.pool_id = ? and a.provider = 'prolific' order by a.external_id""",
                row -> List.of(pseudonyms.ofAccount(row.getLong("id")), row.getString("external_id")),
                recruited(pool).id()));
        trail.record(actor, "pool.pseudonyms-linked", "pool:" + pool.key(), Words.people(rows.size()));
        rows.add(0, List.of("forecaster", "prolific_id"));
        return CsvWriter.bytes(rows);
    }

    public static Pool recruited(Pool pool) {
        if (pool.kind() != Pool.Kind.PROLIFIC) {
            throw Refusal.conflict("Prolific does not recruit this pool.");
        }
        return pool;
    }
}
