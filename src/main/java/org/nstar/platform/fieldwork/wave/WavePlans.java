package org.nstar.platform.fieldwork.wave;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;

/** When a wave goes out, and what an operator changes in its plan before then. */
@ApplicationScoped
public class WavePlans {
    private final Sql sql;

    WavePlans(Sql sql) {
        this.sql = sql;
    }

    /** Until then the wave is only planned. Empty where it goes out as soon as it is decided. */
    public Optional<Instant> sendsAt(long waveId) {
        return sql.one("select sends_at from wave where id = ?", row -> row.findInstant("sends_at"), waveId);
    }

    public void sendAt(long waveId, Instant time) {
        sql.update("update wave set sends_at = ? where id = ?", time, waveId);
    }

    /** By the series' id. */
    public Map<Long, ItemOverride> choices(long waveId) {
        return sql
                .list(
                        "select series_id, choice from wave_item where wave_id = ? and choice is not null",
                        row -> Map.entry(row.getLong("series_id"), row.getEnum("choice", ItemOverride.class)),
                        waveId)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public void choose(long waveId, long seriesId, Optional<ItemOverride> choice) {
        if (sql.update("update wave_item set choice = ? where wave_id = ? and series_id = ?", choice, waveId, seriesId)
                == 0) {
            throw Refusal.notFound("series in this wave");
        }
    }
}
