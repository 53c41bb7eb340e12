package org.nstar.connector.prolific;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.platform.fieldwork.marketplace.Marketplace;
import org.nstar.platform.money.Money;

/** Prolific's API, version 1. Rewards and fees are in cents there, but the lines of a bonus are in major units. */
@Singleton
class Prolific implements Marketplace {
    private static final int PAGE_SIZE = 100;
    private static final int ESTIMATED_MINUTES = 3;

    private final ProlificClient client;
    private final Optional<String> currency;
    private final Optional<String> project;

    Prolific(
            ProlificClient client,
            @ConfigProperty(name = "nstar.prolific.currency") Optional<String> currency,
            @ConfigProperty(name = "nstar.prolific.project") Optional<String> project) {
        this.client = client;
        this.currency = currency;
        this.project = project;
    }

    @Override
    public Optional<Currency> currency() {
        return currency.filter(code -> client.isSetUp()).map(Currency::getInstance);
    }

    @Override
    public Money quote(Money reward, int places) {
        JsonNode quote = client.post(
                "study-cost-calculator/", Map.of("reward", reward.minor(), "total_available_places", places));
        return new Money(cents(quote, "total_cost"), reward.currency());
    }

    @Override
    public String createDraft(Listing listing) {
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
        study.put("estimated_completion_time", ESTIMATED_MINUTES);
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
        Map<String, Submission> all = new LinkedHashMap<>();
        // Prolific may cap the page size, so only a page with nothing new is the end.
        for (int page = 1, before = -1; all.size() > before; page++) {
            before = all.size();
            String path = "submissions/?study=" + studyId + "&page=" + page + "&page_size=" + PAGE_SIZE;
            Optional<JsonNode> reply = page == 1 ? Optional.of(client.get(path)) : client.find(path);
            reply.ifPresent(found -> found.path("results")
                    .forEach(result -> all.put(
                            text(result, "id"),
                            new Submission(
                                    text(result, "id"), studyId, text(result, "participant_id"), statusOf(result)))));
        }
        return new ArrayList<>(all.values());
    }

    @Override
    public Optional<Submission> submission(String submissionId) {
        return client.find("submissions/" + submissionId + "/")
                .map(found -> new Submission(
                        submissionId, text(found, "study_id"), text(found, "participant"), statusOf(found)));
    }

    @Override
    public void approve(String submissionId) {
        client.post("submissions/" + submissionId + "/transition/", Map.of("action", "APPROVE"));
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
    public String completionAddress(String code) {
        return "https://app.prolific.com/submissions/complete?cc=" + code;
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
