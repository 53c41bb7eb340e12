package org.nstar.platform.forecasting.round;

import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.Json;
import org.nstar.platform.db.Sql;

/** Keeps all that a round's machine and policy were given, so that later revisions and corrections cannot reach it. */
@Singleton
public final class RoundInputs {
    private final Sql sql;

    public RoundInputs(Sql sql) {
        this.sql = sql;
    }

    public void store(long roundId, ForecastInput problem, PolicyInput situation) {
        sql.update(
                "insert into round_input values (?, ?, ?)", roundId, pack(StoredProblem.of(problem)), pack(situation));
    }

    /** Only for a round that was decided. */
    public PolicyInput situation(long roundId) {
        return unpack("situation", roundId, PolicyInput.class);
    }

    /** Only for a round that was decided. */
    public ForecastInput problem(long roundId) {
        return unpack("problem", roundId, StoredProblem.class).restored();
    }

    private static byte[] pack(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            Json.MAPPER.writeValue(out, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private <T> T unpack(String column, long roundId, Class<T> type) {
        byte[] packed = sql.one(
                "select " + column + " from round_input where round_id = ?", row -> row.getBytes(column), roundId);
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return Json.MAPPER.readValue(in, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    record StoredProblem(
            StoredSeries history, Target target, int horizon, SortedMap<String, StoredSeries> inputs, long seed) {
        static StoredProblem of(ForecastInput problem) {
            SortedMap<String, StoredSeries> inputs = new TreeMap<>();
            problem.inputs().forEach((name, input) -> inputs.put(name, StoredSeries.of(input)));
            return new StoredProblem(
                    StoredSeries.of(problem.history()), problem.target(), problem.horizon(), inputs, problem.seed());
        }

        ForecastInput restored() {
            SortedMap<String, Series> series = new TreeMap<>();
            inputs.forEach((name, input) -> series.put(name, input.restored()));
            return new ForecastInput(history.restored(), target, horizon, series, seed);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Only ever written and read.
    record StoredSeries(Period first, double[] values) {
        static StoredSeries of(Series series) {
            return new StoredSeries(series.first(), series.toArray());
        }

        Series restored() {
            return Series.of(first, values);
        }
    }
}
