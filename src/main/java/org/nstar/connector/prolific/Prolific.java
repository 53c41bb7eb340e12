package org.nstar.connector.prolific;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.ApplicationScoped;
import java.math.RoundingMode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.nstar.engine.Words;
import org.nstar.format.Json;
import org.nstar.platform.check.CheckResult;
import org.nstar.platform.fieldwork.marketplace.Marketplace;
import org.nstar.platform.money.Money;

/** Prolific's API, version 1. Rewards and fees are in cents there, but the lines of a bonus are in major units. */
@ApplicationScoped
public class Prolific implements Marketplace {
    private static final int PAGE_SIZE = 100;
    private static final Duration UNTIL_APPROVED_UNREVIEWED = Duration.ofDays(21);
    private static final Map<String, Integer> LEAST_CENTS_AN_HOUR = Map.of("USD", 800, "GBP", 600);

    private final ProlificClient client;
    private final Optional<String> currency;
    private final Optional<String> project;

    public Prolific(ProlificClient client, Config settings) {
        this.client = client;
        this.currency = settings.getOptionalValue("nstar.prolific.currency", String.class);
        this.project = settings.getOptionalValue("nstar.prolific.project", String.class);
    }

    /** Reads the workspace's balance, and asks for a price. */
    public CheckResult check() {
        String name = "Prolific";
        if (!isSetUp()) {
            String remedy = "To recruit through Prolific, set NSTAR_PROLIFIC_TOKEN and NSTAR_PROLIFIC_CURRENCY.";
            return client.isSetUp() ? CheckResult.fails(name, remedy) : CheckResult.off(name, remedy);
        }
        try {
            Money balance = balance();
            Money hundred = new Money(10_000, balance.currency());
            long cut = quote(hundred, 1)
                    .minus(hundred)
                    .major()
                    .setScale(0, RoundingMode.CEILING)
                    .longValue();
            return balance.isPositive()
                    ? CheckResult.works(
                            name,
                            "The workspace has " + balance + " to spend. Prolific adds " + cut
                                    + "% to a reward, so give its pools a provider's cut of more than that.")
                    : CheckResult.fails(
                            name, "The token works, but the workspace has no money. Add funds at Prolific.");
        } catch (Failure failure) {
            return CheckResult.fails(name, String.valueOf(failure.getMessage()));
        }
    }

    @Override
    public boolean isSetUp() {
        return currency.isPresent() && client.isSetUp();
    }

    /** Without a project, a study could go to any of the workspaces, so all must have the currency. */
    @Override
    public Money balance() {
        Currency expected = currency.filter(code -> isSetUp())
                .map(Currency::getInstance)
                .orElseThrow(() -> new Failure(NOT_SET_UP, true));
        List<String> workspaces = workspaces();
        List<Money> balances = new ArrayList<>();
        for (String workspace : workspaces) {
            JsonNode balance = client.get("workspaces/" + workspace + "/balance/");
            String actual = text(balance, "currency_code");
            if (!actual.equals(expected.getCurrencyCode())) {
                throw new Failure(
                        "NSTAR_PROLIFIC_CURRENCY is " + expected + ", but a workspace at Prolific is in " + actual
                                + ". Change it"
                                + (workspaces.size() > 1
                                        ? ", or choose a workspace with NSTAR_PROLIFIC_PROJECT."
                                        : "."),
                        true);
            }
            balances.add(new Money(cents(balance, "available_balance"), expected));
        }
        return balances.stream()
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new Failure("The Prolific account has no workspace.", true));
    }

    @Override
    public Money quote(Money reward, int places) {
        JsonNode quote = client.post(
                "study-cost-calculator/", Map.of("reward", reward.minor(), "total_available_places", places));
        return new Money(cents(quote, "total_cost"), reward.currency());
    }

    @Override
    public String createDraft(Listing listing) {
        requireFairPay(listing);
        Map<String, Object> study = new LinkedHashMap<>();
        study.put("name", listing.name());
        study.put("internal_name", listing.internalName());
        study.put("description", listing.description());
        study.put(
                "external_study_url",
                listing.entryAddress()
                        + "?participant={{%PROLIFIC_PID%}}&study={{%STUDY_ID%}}&submission={{%SESSION_ID%}}");
        study.put("prolific_id_option", "url_parameters");
        study.put("total_available_places", listing.places());
        study.put("estimated_completion_time", listing.minutes());
        study.put("reward", listing.reward().minor());
        // Reviewed by nstar, so that a code alone earns nothing.
        study.put(
                "completion_codes",
                List.of(Map.of(
                        "code",
                        listing.completionCode(),
                        "code_type",
                        "COMPLETED",
                        "actions",
                        List.of(Map.of("action", "MANUALLY_REVIEW")))));
        listing.filterSet().ifPresent(id -> study.put("filter_set_id", id));
        project.ifPresent(id -> study.put("project", id));
        return text(client.post("studies/", study), "id");
    }

    @Override
    public StudyStatus status(String studyId) {
        return switch (text(client.get("studies/" + studyId + "/"), "status")) {
            case "UNPUBLISHED" -> StudyStatus.DRAFT;
            case "AWAITING REVIEW", "COMPLETED" -> StudyStatus.ENDED;
            default -> StudyStatus.RUNNING;
        };
    }

    @Override
    public void publish(String studyId) {
        client.post("studies/" + studyId + "/transition/", Map.of("action", "PUBLISH"));
    }

    @Override
    public void stop(String studyId) {
        client.post("studies/" + studyId + "/transition/", Map.of("action", "STOP"));
    }

    @Override
    public List<Submission> submissions(String studyId) {
        // In this order a newcomer is added at the end, and moves nobody to another page.
        String path = "submissions/?study=" + studyId + "&ordering=started_at&page_size=" + PAGE_SIZE + "&page=";
        Map<String, Submission> all = new LinkedHashMap<>();
        JsonNode page = client.get(path + 1);
        // Prolific may cap the page size, so the first page shows how long a full one is.
        int full = page.path("results").size();
        for (int number = 2; ; number++) {
            int before = all.size();
            page.path("results")
                    .forEach(result -> all.put(text(result, "id"), read(result, studyId, "participant_id")));
            boolean isLast = all.size() == before
                    || page.path("results").size() < full
                    || all.size() >= page.at("/meta/count").asInt(Integer.MAX_VALUE);
            if (isLast) {
                return new ArrayList<>(all.values());
            }
            page = client.find(path + number).orElseGet(Json.MAPPER::missingNode);
        }
    }

    @Override
    public Optional<Submission> submission(String submissionId) {
        return client.find("submissions/" + submissionId + "/")
                .map(found -> read(found, text(found, "study_id"), "participant"));
    }

    @Override
    public void approve(String submissionId) {
        client.post("submissions/" + submissionId + "/transition/", Map.of("action", "APPROVE"));
    }

    @Override
    public void requestReturn(String submissionId, String reason) {
        client.post(
                "submissions/" + submissionId + "/request-return/", Map.of("request_return_reasons", List.of(reason)));
    }

    @Override
    public PreparedBonus prepareBonus(String studyId, String submissionId, Money amount) {
        JsonNode bonus = client.post(
                "submissions/bonus-payments/",
                Map.of(
                        "study_id",
                        studyId,
                        "csv_bonuses",
                        submissionId + "," + amount.major().toPlainString()));
        if (cents(bonus, "amount") != amount.minor()) {
            throw new Failure(
                    "Prolific understood a bonus of " + amount + " as " + cents(bonus, "amount")
                            + " cents, so it was not paid.",
                    true);
        }
        return new PreparedBonus(
                text(bonus, "id"),
                new Money(Math.max(0, cents(bonus, "total_amount") - amount.minor()), amount.currency()));
    }

    @Override
    public void payBonus(String bonusId) {
        client.post("bulk-bonus-payments/" + bonusId + "/pay/", Map.of());
    }

    @Override
    public int bonusesPaid(String submissionId, Money amount) {
        int count = 0;
        for (JsonNode cents : client.get("submissions/" + submissionId + "/").path("bonus_payments")) {
            count += Math.round(cents.asDouble()) == amount.minor() ? 1 : 0;
        }
        return count;
    }

    @Override
    public String completionAddress(String code) {
        return "https://app.prolific.com/submissions/complete?cc=" + code;
    }

    private List<String> workspaces() {
        if (project.isPresent()) {
            JsonNode found = client.find("projects/" + URLEncoder.encode(project.get(), StandardCharsets.UTF_8) + "/")
                    .orElseThrow(
                            () -> new Failure("Prolific does not know the project in NSTAR_PROLIFIC_PROJECT.", true));
            return List.of(text(found, "workspace"));
        }
        List<String> ids = new ArrayList<>();
        client.get("workspaces/").path("results").forEach(workspace -> ids.add(text(workspace, "id")));
        return ids;
    }

    private static void requireFairPay(Listing listing) {
        Currency currency = listing.reward().currency();
        long hourly = LEAST_CENTS_AN_HOUR.getOrDefault(currency.getCurrencyCode(), 0);
        Money least = new Money((hourly * listing.minutes() + 59) / 60, currency);
        if (listing.reward().compareTo(least) < 0) {
            throw new Failure(
                    "The task takes " + Words.counted(listing.minutes(), "minute")
                            + ", for which Prolific's minimum is " + least
                            + ". Raise this pool's fee; that holds from the next round.",
                    true);
        }
    }

    private static Submission read(JsonNode found, String studyId, String participantField) {
        Optional<Instant> completed = time(found, "completed_at");
        return new Submission(
                text(found, "id"),
                studyId,
                text(found, participantField),
                statusOf(found),
                completed.flatMap(end -> time(found, "started_at").map(start -> Duration.between(start, end))),
                completed.map(end -> end.plus(UNTIL_APPROVED_UNREVIEWED)),
                found.hasNonNull("return_requested"));
    }

    /** A time that cannot be read must not hold up a payment. One without an offset is in UTC. */
    private static Optional<Instant> time(JsonNode node, String field) {
        try {
            return Optional.of(DateTimeFormatter.ISO_DATE_TIME
                    .withZone(ZoneOffset.UTC)
                    .parse(node.path(field).asText(), Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static SubmissionStatus statusOf(JsonNode submission) {
        return switch (text(submission, "status")) {
            case "RESERVED", "ACTIVE" -> SubmissionStatus.WORKING;
            case "AWAITING REVIEW" -> SubmissionStatus.AWAITING_REVIEW;
            case "APPROVED" -> SubmissionStatus.APPROVED;
            case "RETURNED", "TIMED-OUT" -> SubmissionStatus.ABANDONED;
            default -> SubmissionStatus.OTHER;
        };
    }

    private static String text(JsonNode node, String field) {
        if (!node.path(field).isTextual()) {
            throw lacking(field);
        }
        return node.path(field).asText();
    }

    private static long cents(JsonNode node, String field) {
        if (!node.path(field).isNumber()) {
            throw lacking(field);
        }
        return (long) Math.ceil(node.path(field).asDouble() - 1e-6);
    }

    private static Failure lacking(String field) {
        return new Failure("Prolific's reply had no '" + field + "'.", false);
    }
}
