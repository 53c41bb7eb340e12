package org.nstar.platform.forecasting.question;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.format.NumberFormats;
import org.nstar.platform.db.DistributionColumns;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Past responses from files, which spare a question its first years on the prior. */
@ApplicationScoped
public class Panels {
    private static final int MOST_RESPONSES = 250_000;
    private static final int QUANTILES_FOR_A_RESPONSE = 10;

    private final Sql sql;
    private final SeriesCatalog catalog;
    private final AuditTrail trail;
    private final ProductClock clock;

    Panels(Sql sql, SeriesCatalog catalog, AuditTrail trail, ProductClock clock) {
        this.sql = sql;
        this.catalog = catalog;
        this.trail = trail;
        this.clock = clock;
    }

    /** Makes this panel, which is {@link #keepable}, the history of one of the question's pools in place of any other. */
    @Transactional
    public void replace(Actor actor, Question question, long poolId, Panel panel, String fileName) {
        requireOwnPool(question, poolId);

        Frequency frequency = catalog.get(question.subject().seriesId()).frequency();
        for (Panel.Entry entry : panel.entries()) {
            if (entry.origin().frequency() != frequency) {
                throw Refusal.invalid(
                        "file",
                        "The panel has the origin " + entry.origin() + ", but the series is " + frequency.label()
                                + ".");
            }
        }
        clear(question, poolId);
        sql.update("insert into panel_file values (?, ?, ?)", question.id(), poolId, Texts.oneLine(fileName));
        Instant now = clock.now();
        sql.batch(
                "insert into panel_response values (:questionId, :originIndex, :poolId, :forecaster, :forecast, :now, :levels, :quantiles)",
                panel.entries(),
                entry -> DistributionColumns.with(
                                Params.of("questionId", question.id()),
                                PoolResponse.of(entry, "").stated())
                        .and("originIndex", entry.origin().index())
                        .and("poolId", poolId)
                        .and("forecaster", entry.forecaster())
                        .and("forecast", entry.forecast())
                        .and("now", now));
        trail.record(
                actor,
                "panel.imported",
                "question:" + question.key(),
                panel.entries().size() + " responses for pool " + poolId);
    }

    /** Rounds that were decided with it stay as they are. */
    @Transactional
    public void remove(Actor actor, Question question, long poolId) {
        if (clear(question, poolId) > 0) {
            trail.record(actor, "panel.removed", "question:" + question.key(), "pool " + poolId);
        }
    }

    /** The file's name is empty for a panel that version 0.1.0 imported. */
    public record Imported(long poolId, String pool, String file, int responses, Instant at) {}

    public List<Imported> of(long questionId) {
        return sql.list(
                """
                select pool_id, p.name as pool, coalesce(f.name, '') as file, responses, at
                from (select question_id, pool_id, count(*) as responses, max(imported_at) as at
                      from panel_response where question_id = ? group by 1, 2) counted
                join pool p on p.id = pool_id left join panel_file f using (question_id, pool_id) order by pool_id""",
                row -> new Imported(
                        row.getLong("pool_id"),
                        row.getString("pool"),
                        row.getString("file"),
                        row.getInt("responses"),
                        row.getInstant("at")),
                questionId);
    }

    /** The imported answers at each origin before the given one, times the factor for when they were imported, if there is one. */
    public NavigableMap<Period, List<PoolResponse>> before(
            long questionId, Period origin, Function<Instant, OptionalDouble> factors) {
        record Line(Period origin, PoolResponse response, Instant imported) {}
        NavigableMap<Period, List<PoolResponse>> responses = new TreeMap<>();
        sql.list(
                        """
                        select * from panel_response where question_id = ? and origin_index < ?
                        order by origin_index, pool_id, forecaster collate "C"
                        """,
                        row -> new Line(
                                origin.at(row.getInt("origin_index")),
                                new PoolResponse(
                                        "panel:" + row.getString("forecaster"),
                                        row.getString("pool_id"),
                                        row.getDouble("value"),
                                        DistributionColumns.read(row)),
                                row.getInstant("imported_at")),
                        questionId,
                        origin.index())
                .forEach(line -> factors.apply(line.imported())
                        .ifPresent(factor -> responses
                                .computeIfAbsent(line.origin(), period -> new ArrayList<>())
                                .add(line.response().times(factor))));
        return responses;
    }

    /** Those of these questions that have a panel. */
    public Set<Long> among(long[] questionIds) {
        return Set.copyOf(sql.ids(
                "select id from unnest(?::bigint[]) id where exists (select from panel_response where question_id = id)",
                (Object) questionIds));
    }

    public long size(long questionId) {
        return sql.queryLong("select count(*) from panel_response where question_id = ?", questionId);
    }

    static void requireOwnPool(Question question, long poolId) {
        if (question.terms().hiring().pools().stream().noneMatch(offer -> offer.poolId() == poolId)) {
            throw Refusal.invalid("pool", "Choose one of the question's own pools.");
        }
    }

    private int clear(Question question, long poolId) {
        sql.update("delete from panel_file where question_id = ? and pool_id = ?", question.id(), poolId);
        return sql.update("delete from panel_response where question_id = ? and pool_id = ?", question.id(), poolId);
    }

    /** The latest origins that fit, with a note on the rest. Every decision holds its question's responses in memory. */
    public static Panel keepable(Panel panel) {
        List<Panel.Entry> entries = panel.entries();
        int start = entries.size();
        long held = 0;
        for (int i = entries.size() - 1; i >= 0; i--) {
            held += 1 + entries.get(i).quantiles().size() / QUANTILES_FOR_A_RESPONSE;
            if (held > MOST_RESPONSES) {
                break;
            }
            if (i == 0 || !entries.get(i - 1).origin().equals(entries.get(i).origin())) {
                start = i;
            }
        }
        if (start == 0) {
            return panel;
        }
        String limit = "A question learns from at most " + NumberFormats.counted(MOST_RESPONSES, "response")
                + " of a panel, and fewer if they have many quantiles. ";
        if (start == entries.size()) {
            throw Refusal.invalid(
                    "file", limit + "Its latest origin alone has more, so import a sample of the people.");
        }
        String note = limit + "Those before " + entries.get(start).origin().inWords() + " are left out.";
        return new Panel(
                entries.subList(start, entries.size()),
                Stream.concat(panel.notes().stream(), Stream.of(note)).toList());
    }
}
