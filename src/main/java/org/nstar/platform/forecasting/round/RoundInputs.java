package org.nstar.platform.forecasting.round;

import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.platform.db.Sql;

/** Keeps all that a round's policy was given, so that later revisions and corrections cannot reach it. */
@Singleton
public final class RoundInputs {
    private final Sql sql;

    public RoundInputs(Sql sql) {
        this.sql = sql;
    }

    public void store(long roundId, PolicyInput input) {
        sql.update(
                "insert into round_input (round_id, policy_input) values (?, ?)",
                roundId,
                pack(StoredPolicyInput.FORMAT.write(input)));
    }

    /** Only for a round that was decided. */
    public PolicyInput policyInput(long roundId) {
        return unpack("policy_input", roundId)
                .map(StoredPolicyInput.FORMAT::read)
                .orElseThrow();
    }

    /** The copy of its machine's data that a round of 0.1.0 has. Later waves keep their series' revisions instead. */
    public Optional<ForecastInput> forecastInput(long roundId) {
        return unpack("forecast_input", roundId).map(StoredForecastInput.FORMAT::read);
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

    private Optional<String> unpack(String column, long roundId) {
        return sql.first(
                "select " + column + " from round_input where round_id = ? and " + column + " is not null",
                row -> unpack(row.getBytes(column)),
                roundId);
    }

    private static String unpack(byte[] packed) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
