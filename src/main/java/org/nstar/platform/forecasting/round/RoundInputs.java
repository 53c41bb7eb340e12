package org.nstar.platform.forecasting.round;

import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.machine.ForecastInput;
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
                "insert into round_input values (?, ?, ?)",
                roundId,
                pack(StoredForecastInput.FORMAT.write(problem)),
                pack(StoredPolicyInput.FORMAT.write(situation)));
    }

    /** Only for a round that was decided. */
    public PolicyInput situation(long roundId) {
        return StoredPolicyInput.FORMAT.read(unpack("situation", roundId));
    }

    /** Only for a round that was decided. */
    public ForecastInput problem(long roundId) {
        return StoredForecastInput.FORMAT.read(unpack("problem", roundId));
    }

    private static byte[] pack(String json) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private String unpack(String column, long roundId) {
        byte[] packed = sql.one(
                "select " + column + " from round_input where round_id = ?", row -> row.getBytes(column), roundId);
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
