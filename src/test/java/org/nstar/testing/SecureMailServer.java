package org.nstar.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.server.SMTPServer;

/** A real SMTP server on loopback that takes mail only over TLS, with a certificate for localhost, and after a login. */
public final class SecureMailServer implements AutoCloseable {
    public static final String PASSWORD = "pa$$ wörd";

    private static final String USER = "nstar";
    private static final String STORE_PASSWORD = "of-the-tests";
    private static Path store;

    private final List<String> received = new CopyOnWriteArrayList<>();
    private final String tls;
    private final SMTPServer server;

    /** @param tls as NSTAR_SMTP_TLS has it */
    public SecureMailServer(String tls) throws IOException, GeneralSecurityException, InterruptedException {
        this.tls = tls;
        SMTPServer.Builder builder = SMTPServer.port(0)
                .bindAddress(InetAddress.getLoopbackAddress())
                .hostName("localhost")
                .requireAuth()
                .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory((user, password, context) -> {
                    if (!user.equals(USER) || !password.equals(PASSWORD)) {
                        throw new LoginFailedException();
                    }
                }))
                .messageHandler((context, from, to, data) -> received.add(to));
        server = (tls.equals("tls")
                        ? builder.serverSocketFactory(context())
                        : builder.requireTLS().startTlsSocketFactory(context(), false))
                .build();
        server.start();
    }

    /** The variables that make an nstar process send here, and trust the certificate. */
    public Map<String, String> environment() {
        return new HashMap<>(Map.of(
                "NSTAR_SMTP_HOST",
                "localhost",
                "NSTAR_SMTP_PORT",
                Integer.toString(server.getPortAllocated()),
                "NSTAR_SMTP_TLS",
                tls,
                "NSTAR_SMTP_USER",
                USER,
                "NSTAR_SMTP_PASSWORD",
                PASSWORD,
                "NSTAR_MAIL_FROM",
                "Forecasts <nstar@example.org>",
                "LC_ALL",
                "C.UTF-8",
                "NSTAR_JAVA_OPTS",
                "-XX:TieredStopAtLevel=1 -Djavax.net.ssl.trustStore=" + store + " -Djavax.net.ssl.trustStorePassword="
                        + STORE_PASSWORD));
    }

    public List<String> recipients() {
        return List.copyOf(received);
    }

    @Override
    public void close() {
        server.stop();
    }

    private static synchronized SSLContext context()
            throws IOException, GeneralSecurityException, InterruptedException {
        if (store == null) {
            store = Files.createTempDirectory(Path.of("target"), "mail")
                    .resolve("localhost.p12")
                    .toAbsolutePath();
            List<String> command = new ArrayList<>(
                    List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", store.toString()));
            command.addAll(List.of(
                    ("-genkeypair -keyalg EC -dname CN=localhost -ext san=dns:localhost -storepass " + STORE_PASSWORD)
                            .split(" ")));
            assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }
}
