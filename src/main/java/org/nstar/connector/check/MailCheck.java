package org.nstar.connector.check;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.net.smtp.AuthenticatingSMTPClient;
import org.apache.commons.net.smtp.AuthenticatingSMTPClient.AUTH_METHOD;
import org.apache.commons.net.smtp.SMTPReply;
import org.eclipse.microprofile.config.Config;
import org.nstar.platform.check.CheckResult;

/** Talks to the mail server as a letter would, up to naming the sender, and then leaves without one. */
final class MailCheck {
    private static final String NAME = "Mail";
    private static final int NEEDS_LOGIN = 530;

    private final Config settings;
    private final int patienceMillis;

    MailCheck(Config settings, Duration patience) {
        this.settings = settings;
        this.patienceMillis = (int) patience.toMillis();
    }

    CheckResult run() {
        if (settings.getOptionalValue("nstar.smtp.host", String.class).isEmpty()) {
            return CheckResult.off(
                    NAME, "nstar sends no mail. To have it send, set NSTAR_SMTP_HOST and NSTAR_MAIL_FROM.");
        }
        String host = mailer("host").orElseThrow();
        int port = Integer.parseInt(mailer("port").orElseThrow());
        String server = host + ":" + port;
        AuthenticatingSMTPClient smtp = new AuthenticatingSMTPClient("TLS", isTlsFromStart());
        smtp.setEndpointCheckingEnabled(true);
        smtp.setCharset(StandardCharsets.UTF_8);
        smtp.setConnectTimeout(patienceMillis);
        smtp.setDefaultTimeout(patienceMillis);
        try {
            smtp.connect(host, port);
            return converse(smtp, server);
        } catch (IOException | GeneralSecurityException e) {
            return CheckResult.fails(NAME, explain(e, server));
        } finally {
            leave(smtp);
        }
    }

    private CheckResult converse(AuthenticatingSMTPClient smtp, String server)
            throws IOException, GeneralSecurityException {
        if (!SMTPReply.isPositiveCompletion(smtp.getReplyCode()) || !smtp.elogin("localhost")) {
            return refused(smtp, server + " turned nstar away", "Check NSTAR_SMTP_HOST and NSTAR_SMTP_PORT.");
        }
        boolean startsTls = mailer("start-tls").equals(Optional.of("REQUIRED"));
        if (startsTls && !(smtp.execTLS() && smtp.elogin("localhost"))) {
            return refused(
                    smtp, server + " does not offer STARTTLS", "Check NSTAR_SMTP_PORT, or change NSTAR_SMTP_TLS.");
        }
        Optional<String> user = mailer("username");
        if (user.isPresent() && !logIn(smtp, user.get())) {
            return refused(smtp, server + " refused the login", "Check NSTAR_SMTP_USER and NSTAR_SMTP_PASSWORD.");
        }
        String sender = mailer("from").orElseThrow().replaceAll(".*<|>", "");
        if (!smtp.setSender(sender) || (!smtp.addRecipient(sender) && smtp.getReplyCode() == NEEDS_LOGIN)) {
            return refused(
                    smtp,
                    server + " refused mail from " + sender,
                    user.isPresent()
                            ? "Check NSTAR_MAIL_FROM."
                            : "It may want NSTAR_SMTP_USER and NSTAR_SMTP_PASSWORD.");
        }
        smtp.reset();
        smtp.logout();
        boolean isHttps =
                settings.getOptionalValue("nstar.url", String.class).orElse("").startsWith("https:");
        return CheckResult.works(
                NAME,
                server + " takes mail from " + sender
                        + (startsTls || isTlsFromStart() ? ", over TLS" : ", unencrypted")
                        + (user.isPresent() ? " and with a login." : " and without a login.")
                        + " None was sent."
                        + (isHttps
                                ? ""
                                : " NSTAR_URL does not start with https, so one-click unsubscribing will not work."));
    }

    private boolean logIn(AuthenticatingSMTPClient smtp, String user) throws IOException, GeneralSecurityException {
        String offered = Stream.of(smtp.getReplyStrings())
                .filter(line -> line.matches("(?i)250.AUTH.*"))
                .collect(Collectors.joining(" "));
        AUTH_METHOD method = offered.contains("PLAIN")
                ? AUTH_METHOD.PLAIN
                : offered.contains("LOGIN") ? AUTH_METHOD.LOGIN : AUTH_METHOD.CRAM_MD5;
        return smtp.auth(method, user, mailer("password").orElse(""));
    }

    private static CheckResult refused(AuthenticatingSMTPClient smtp, String what, String remedy) {
        return CheckResult.fails(NAME, what + ", with the code " + smtp.getReplyCode() + ". " + remedy);
    }

    private static String explain(Exception failure, String server) {
        if (Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(CertificateException.class::isInstance)) {
            return "The certificate of " + server
                    + " is not trusted, or is for another name. Give NSTAR_SMTP_HOST the name in"
                    + " the certificate. For your own authority, add -Djavax.net.ssl.trustStore=FILE to NSTAR_JAVA_OPTS.";
        }
        if (failure instanceof UnknownHostException || failure instanceof ConnectException) {
            return server + " cannot be reached. Check NSTAR_SMTP_HOST, NSTAR_SMTP_PORT and the firewall.";
        }
        return server
                + " did not answer as NSTAR_SMTP_TLS expects. As a rule, port 465 takes 'tls' and port 587 'starttls'.";
    }

    private static void leave(AuthenticatingSMTPClient smtp) {
        try {
            smtp.disconnect();
        } catch (IOException alreadyClosed) {
            // Whatever was to be learnt has been.
        }
    }

    private boolean isTlsFromStart() {
        return mailer("tls").equals(Optional.of("true"));
    }

    /** As the mailer itself is given it. */
    private Optional<String> mailer(String name) {
        return settings.getOptionalValue("quarkus.mailer." + name, String.class);
    }
}
