package org.nstar.engine.machine;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 hash of all that goes into a training. */
public final class ModelKey {
    private final MessageDigest digest;

    /** Starts from the machine's name and the problem's settings. */
    public ModelKey(String machine, ForecastInput input) {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
        String settings = String.join(
                " ",
                machine,
                input.history().first().toString(),
                Integer.toString(input.horizon()),
                Long.toString(input.seed()));
        digest.update(settings.getBytes(StandardCharsets.UTF_8));
    }

    /** Adds the values up to and including index {@code last}. */
    public ModelKey with(double[] values, int last) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (last + 2));
        bytes.asDoubleBuffer().put(last).put(values, 0, last + 1);
        digest.update(bytes);
        return this;
    }

    /** Call once. */
    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
