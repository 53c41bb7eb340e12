package org.nstar.platform.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Keys derived from the installation's own random secret, one for each purpose. */
@Singleton
public final class Keys {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String SEAL = "seal";
    private static final int NONCE_BYTES = 12;
    private static final int PSEUDONYM_BYTES = 8;

    private final Sql sql;

    public Keys(Sql sql) {
        this.sql = sql;
    }

    public byte[] derive(String purpose) {
        return hmac(sql.one("select secret from installation", row -> row.getBytes("secret")), purpose);
    }

    /** Names that are stable within this installation and mean nothing in another. */
    public Pseudonyms pseudonyms() {
        byte[] key = derive("pseudonym");
        return identity -> "f" + HexFormat.of().formatHex(hmac(key, identity), 0, PSEUDONYM_BYTES);
    }

    /**
     * Encrypts a secret that nstar must read again, so that it does not show in a query's result or a log. It is no
     * defence against someone who holds the whole database.
     */
    public String seal(String secret) {
        return seal(secret, SEAL);
    }

    /** Only the same purpose unseals it, so a secret purpose does defend it. */
    public String seal(String secret, String purpose) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        byte[] plain = secret.getBytes(UTF_8);
        byte[] sealed = crypt(Cipher.ENCRYPT_MODE, purpose, nonce, plain, 0);
        return Base64.getEncoder()
                .encodeToString(ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                        .put(nonce)
                        .put(sealed)
                        .array());
    }

    public String unseal(String sealed) {
        return unseal(sealed, SEAL);
    }

    public String unseal(String sealed, String purpose) {
        byte[] bytes = Base64.getDecoder().decode(sealed);
        return new String(crypt(Cipher.DECRYPT_MODE, purpose, bytes, bytes, NONCE_BYTES), UTF_8);
    }

    public static byte[] hmac(byte[] key, String message) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            return mac.doFinal(message.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private byte[] crypt(int mode, String purpose, byte[] nonce, byte[] input, int offset) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode, new SecretKeySpec(derive(purpose), "AES"), new GCMParameterSpec(128, nonce, 0, NONCE_BYTES));
            return cipher.doFinal(input, offset, input.length - offset);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Gives each person one keyed pseudonym. */
    public interface Pseudonyms {
        String of(String identity);

        default String ofAccount(long accountId) {
            return of("account:" + accountId);
        }
    }
}
