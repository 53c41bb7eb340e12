package org.nstar.cli.server;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.money.payout.Destination;

/** The {@code NSTAR_*} variables, checked before anything starts. {@code docs/settings.md} says what each means. */
final class Settings {
    static final List<Setting> ALL = List.of(
            Setting.text("NSTAR_HOME"),
            Setting.text("NSTAR_HOST"),
            Setting.whole("NSTAR_PORT", 0, 65535),
            Setting.origin("NSTAR_URL"),
            Setting.networks("NSTAR_TRUSTED_PROXIES"),
            Setting.text("NSTAR_DB_URL"),
            Setting.text("NSTAR_DB_USER"),
            Setting.text("NSTAR_DB_PASSWORD"),
            Setting.whole("NSTAR_DB_CONNECTIONS", 8, 1000),
            Setting.choice("NSTAR_LOG_FORMAT", "text", "json"),
            Setting.choice("NSTAR_LOG_LEVEL", "debug", "info", "warn", "error"),
            Setting.secret("NSTAR_METRICS_TOKEN", 16),

            // Sign-in and mail
            Setting.text("NSTAR_SMTP_HOST"),
            Setting.whole("NSTAR_SMTP_PORT", 1, 65535),
            Setting.choice("NSTAR_SMTP_TLS", "starttls", "tls", "none"),
            Setting.text("NSTAR_SMTP_USER"),
            Setting.text("NSTAR_SMTP_PASSWORD"),
            Setting.matching(
                    "NSTAR_MAIL_FROM",
                    "[^<>@\\s]+@[^<>@\\s]+|[^<>@]+ <[^<>@\\s]+@[^<>@\\s]+>",
                    "an address, such as nstar@example.org or Forecasts <nstar@example.org>"),
            Setting.url("NSTAR_OIDC_URL"),
            Setting.text("NSTAR_OIDC_CLIENT"),
            Setting.text("NSTAR_OIDC_SECRET"),
            Setting.text("NSTAR_OIDC_AUDIENCE"),
            Setting.choice("NSTAR_OIDC_ROLES_FROM", "access-token", "id-token"),
            Setting.text("NSTAR_OIDC_ROLES_CLAIM"),
            Setting.text("NSTAR_OIDC_FORECASTER_ROLE"),
            Setting.text("NSTAR_OIDC_OPERATOR_ROLE"),
            Setting.text("NSTAR_OIDC_RESEARCHER_ROLE"),
            Setting.whole("NSTAR_RATE_LIMIT", 0, 1_000_000),

            // Feeds
            Setting.matching("NSTAR_BLS_API_KEY", "\\w+", "the key from the BLS, which has only letters and digits"),
            Setting.url("NSTAR_BLS_URL"),
            Setting.matching("NSTAR_FRED_API_KEY", "\\w+", "the key from FRED, which has only letters and digits"),
            Setting.url("NSTAR_FRED_API_URL"),
            Setting.url("NSTAR_FRED_CSV_URL"),
            Setting.url("NSTAR_ECB_URL"),
            Setting.flag("NSTAR_OUTBOUND_ALLOW_PRIVATE"),
            Setting.whole("NSTAR_OUTBOUND_TIMEOUT_SECONDS", 1, 120),

            // Prolific
            Setting.matching("NSTAR_PROLIFIC_TOKEN", "\\S+", "an API token from Prolific, without spaces"),
            Setting.choice("NSTAR_PROLIFIC_CURRENCY", "USD", "GBP"),
            Setting.text("NSTAR_PROLIFIC_PROJECT"),
            Setting.url("NSTAR_PROLIFIC_URL"),

            // Payouts and recruiting
            Setting.matching("NSTAR_BANK_HOLDER", ".{1,70}", "a name of at most 70 characters"),
            new Setting("NSTAR_BANK_IBAN", "an IBAN whose check digits fit", Destination::isIban),
            Setting.matching(
                    "NSTAR_BANK_BIC",
                    "[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?",
                    "a BIC of 8 or 11 capitals and digits"),
            Setting.text("NSTAR_PAYPAL_CLIENT_ID"),
            Setting.text("NSTAR_PAYPAL_CLIENT_SECRET"),
            Setting.origin("NSTAR_PAYPAL_URL"),

            // Read by the launcher and the tests
            Setting.text("NSTAR_JAVA_OPTS"),
            Setting.text("NSTAR_CHROMIUM"),
            Setting.text("NSTAR_SHARED"));

    private final Map<String, String> environment;

    /** Refuses the first bad value, without quoting it: it may be a secret. */
    Settings(Map<String, String> environment) {
        this.environment = environment;
        for (Setting setting : ALL) {
            if (!get(setting.name()).map(setting.accepts()::test).orElse(true)) {
                throw new InvalidInputException(setting.name() + " must be " + setting.expected() + ".");
            }
        }
    }

    /** An empty value counts as unset. */
    Optional<String> get(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    /** Those that Quarkus would misread, under the names that beans know them by, such as {@code nstar.smtp.password}. */
    Map<String, String> withDollarSigns() {
        Map<String, String> properties = new HashMap<>();
        for (Setting setting : ALL) {
            String property = setting.name().toLowerCase(Locale.ROOT).replace('_', '.');
            get(setting.name())
                    .filter(value -> value.contains("$"))
                    .ifPresent(value -> properties.put(property, value));
        }
        return properties;
    }

    /** Variables that look like settings and are not, most likely misspelt. */
    List<String> unknownNames() {
        return environment.keySet().stream()
                .filter(name -> name.startsWith("NSTAR_"))
                .filter(name -> ALL.stream().noneMatch(setting -> setting.name().equals(name)))
                .sorted()
                .toList();
    }

    void warnOfUnknownNames(PrintWriter remarks) {
        unknownNames().forEach(name -> remarks.println("nstar: " + name + " is not a setting, and is ignored."));
    }
}
