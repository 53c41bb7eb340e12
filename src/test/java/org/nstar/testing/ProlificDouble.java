package org.nstar.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.nstar.format.Json;
import org.nstar.testing.LoopbackServer.Request;
import org.nstar.testing.LoopbackServer.Response;

/** Stands in for Prolific on loopback. It charges a third on top, and remembers what it really paid. */
public final class ProlificDouble {
    public static final String TOKEN = "prolific-test-token";
    public static final ProlificDouble INSTANCE = new ProlificDouble();

    public static final String PROJECT = "b".repeat(24);

    private static final String WORKSPACE = "a".repeat(24);
    private static final int LARGEST_PAGE = 2;
    private static final int LEAST_CENTS_AN_HOUR = 800;

    public enum Fault {
        NONE,
        RATE_LIMIT,
        ERROR_BEFORE_ACTING,
        ERROR_AFTER_ACTING,
        TIME_OUT_AFTER_ACTING
    }

    private final LoopbackServer server = new LoopbackServer();
    private final Map<String, Study> studies = new LinkedHashMap<>();
    private final Map<String, Submission> submissions = new LinkedHashMap<>();
    private final Map<String, Bonus> bonuses = new HashMap<>();
    private final Map<String, Long> paid = new HashMap<>();
    private final List<String> paidBonuses = new ArrayList<>();
    private Function<String, Fault> faults = path -> Fault.NONE;
    private final List<String> acceptedBonuses = new ArrayList<>();
    private boolean holdsBonuses;
    private String currency = "USD";
    private long charged;
    private int ids;

    private ProlificDouble() {
        server.answer(this::serve);
    }

    public Map<String, String> settings() {
        return Map.of(
                "nstar.prolific.url",
                server.address("/api/v1").toString(),
                "nstar.prolific.token",
                TOKEN,
                "nstar.prolific.currency",
                "USD");
    }

    public synchronized void reset() {
        List.of(studies, submissions, bonuses, paid).forEach(Map::clear);
        paidBonuses.clear();
        acceptedBonuses.clear();
        holdsBonuses = false;
        currency = "USD";
        charged = 0;
        faults = path -> Fault.NONE;
    }

    /** Chooses a fault for each request, by its path. */
    public synchronized void fail(Function<String, Fault> byPath) {
        faults = byPath;
    }

    /** Those that have left the draft stage. */
    public synchronized List<Study> published() {
        return studies.values().stream()
                .filter(study -> !study.status.equals("UNPUBLISHED"))
                .toList();
    }

    /** A participant takes a place; returns the submission's id. */
    public synchronized String start(String studyId, String participant) {
        String id = nextId();
        submissions.put(id, new Submission(id, studyId, participant));
        return id;
    }

    public synchronized void setStatus(String submissionId, String status) {
        Submission submission = submissions.get(submissionId);
        submission.status = status;
        if (status.equals("AWAITING REVIEW")) {
            submission.completedAt = Instant.now();
        }
    }

    /** Does nothing unless the participant had timed out. */
    public synchronized void handInLate(String submissionId) {
        if (submissions.get(submissionId).status.equals("TIMED-OUT")) {
            setStatus(submissionId, "AWAITING REVIEW");
        }
    }

    public synchronized void took(String submissionId, Duration time) {
        submissions.get(submissionId).startedAt =
                submissions.get(submissionId).completedAt.minus(time);
    }

    /** Twenty-one days pass, so that whatever awaits review is approved and paid. */
    public synchronized void approveUnreviewed() {
        submissions.values().forEach(this::approve);
    }

    public synchronized int returnRequests(String submissionId) {
        return submissions.get(submissionId).returnRequests;
    }

    /** A bonus is paid only after its request has been accepted: by the next request, or once it is no longer held. */
    public synchronized void holdBonuses(boolean hold) {
        holdsBonuses = hold;
        payAccepted();
    }

    public synchronized void workspaceCurrency(String code) {
        currency = code;
    }

    /** All that has left the workspace, fees included. */
    public synchronized long centsCharged() {
        payAccepted();
        return charged;
    }

    public List<Request> requests() {
        return server.requests();
    }

    public synchronized long centsPaidTo(String participant) {
        payAccepted();
        return paid.getOrDefault(participant, 0L);
    }

    public synchronized boolean hasPaid(String bonusId) {
        payAccepted();
        return paidBonuses.contains(bonusId);
    }

    private synchronized Response serve(Request request) {
        if (!("Token " + TOKEN).equals(request.headers().get("authorization"))) {
            return error(401, "Bad token");
        }
        payAccepted();
        return switch (faults.apply(request.path())) {
            case NONE -> act(request);
            case RATE_LIMIT -> error(429, "Slow down");
            case ERROR_BEFORE_ACTING -> error(503, "Down");
            case ERROR_AFTER_ACTING -> act(request).status() < 300 ? error(502, "Bad gateway") : error(400, "Refused");
            case TIME_OUT_AFTER_ACTING -> act(request).trickling(Duration.ofSeconds(60));
        };
    }

    private Response act(Request request) {
        if (!request.path().endsWith("/")) {
            return error(404, "No trailing slash");
        }
        JsonNode body = Json.read(request.body().isEmpty() ? "{}" : request.body(), JsonNode.class);
        String route = request.path().substring("/api/v1/".length());
        String id = route.replaceAll(".*?([0-9a-f]{24}).*", "$1");
        return switch (route.replaceAll("[0-9a-f]{24}", "{id}")) {
            case "study-cost-calculator/" ->
                reply(
                        200,
                        Map.of(
                                "total_cost",
                                withFee(body.get("reward").asLong())
                                        * body.get("total_available_places").asLong()));
            case "studies/" -> create(body);
            case "studies/{id}/" -> reply(200, Map.of("id", id, "status", studies.get(id).status));
            case "studies/{id}/transition/" ->
                transition(studies.get(id), body.get("action").asText());
            case "submissions/" -> list(request.query());
            case "submissions/{id}/" -> show(submissions.get(id));
            case "submissions/{id}/transition/" -> approve(submissions.get(id));
            case "submissions/{id}/request-return/" -> requestReturn(submissions.get(id), body);
            case "workspaces/" -> reply(200, Map.of("results", List.of(Map.of("id", WORKSPACE, "title", "Forecasts"))));
            case "workspaces/{id}/balance/" ->
                reply(200, Map.of("currency_code", currency, "available_balance", 100_000 - charged));
            case "projects/{id}/" ->
                id.equals(PROJECT) ? reply(200, Map.of("id", id, "workspace", WORKSPACE)) : error(404, "Not found");
            case "submissions/bonus-payments/" -> prepare(body);
            case "bulk-bonus-payments/{id}/pay/" -> pay(id);
            default -> error(404, "Not found");
        };
    }

    private Response create(JsonNode request) {
        if (request.get("reward").asInt() * 60
                < LEAST_CENTS_AN_HOUR * request.get("estimated_completion_time").asInt()) {
            return error(400, "The reward is under the minimum for an hour");
        }
        Study study = new Study(nextId(), request);
        studies.put(study.id, study);
        return reply(201, Map.of("id", study.id, "status", study.status));
    }

    private static Response transition(Study study, String action) {
        if (!study.status.equals(action.equals("PUBLISH") ? "UNPUBLISHED" : "ACTIVE")) {
            return error(400, "Cannot " + action + " a study that is " + study.status);
        }
        study.status = action.equals("PUBLISH") ? "ACTIVE" : "AWAITING REVIEW";
        return reply(200, Map.of("id", study.id));
    }

    private Response list(Map<String, String> query) {
        List<Submission> all = new ArrayList<>(submissions.values());
        all.removeIf(submission -> !submission.studyId.equals(query.get("study")));
        long skipped = LARGEST_PAGE * (Long.parseLong(query.get("page")) - 1);
        if (skipped > 0 && skipped >= all.size()) {
            return error(400, "Invalid page");
        }
        if (!"started_at".equals(query.get("ordering"))) {
            // No order is promised, so pages may overlap.
            Collections.rotate(all, (int) skipped);
        }
        return reply(
                200,
                Map.of(
                        "results",
                        all.stream()
                                .skip(skipped)
                                .limit(LARGEST_PAGE)
                                .map(submission ->
                                        submission.describe(Map.of("participant_id", submission.participant)))
                                .toList()));
    }

    private static Response show(Submission submission) {
        return submission == null
                ? error(400, "Not found")
                : reply(
                        200,
                        submission.describe(Map.of(
                                "participant",
                                submission.participant,
                                "study_id",
                                submission.studyId,
                                "bonus_payments",
                                submission.bonuses)));
    }

    private static Response requestReturn(Submission submission, JsonNode request) {
        if (request.path("request_return_reasons").isEmpty()) {
            return error(400, "A reason is required");
        }
        submission.returnRequests++;
        return show(submission);
    }

    private Response approve(Submission submission) {
        if (submission.status.equals("AWAITING REVIEW")) {
            submission.status = "APPROVED";
            charge(
                    submission,
                    studies.get(submission.studyId).request.get("reward").asLong());
        }
        return submission.status.equals("APPROVED") ? show(submission) : error(400, "Not awaiting review");
    }

    private Response prepare(JsonNode request) {
        String[] line = request.get("csv_bonuses").asText().split(",", -1);
        Submission submission = submissions.get(line[0]);
        if (submission == null
                || !submission.studyId.equals(request.get("study_id").asText())) {
            return error(400, "Not in this study");
        }
        String id = nextId();
        long cents = new BigDecimal(line[1]).movePointRight(2).longValueExact();
        bonuses.put(id, new Bonus(submission, cents));
        return reply(
                201,
                Map.of(
                        "id",
                        id,
                        "amount",
                        cents,
                        "fees",
                        withFee(cents) - cents,
                        "vat",
                        0,
                        "total_amount",
                        withFee(cents)));
    }

    private Response pay(String bonusId) {
        acceptedBonuses.add(bonusId);
        return reply(202, "Accepted");
    }

    private void payAccepted() {
        if (!holdsBonuses) {
            for (String id : acceptedBonuses) {
                Bonus bonus = bonuses.get(id);
                charge(bonus.submission(), bonus.cents());
                bonus.submission().bonuses.add(bonus.cents());
                paidBonuses.add(id);
            }
            acceptedBonuses.clear();
        }
    }

    private void charge(Submission submission, long cents) {
        paid.merge(submission.participant, cents, Long::sum);
        charged += withFee(cents);
    }

    private String nextId() {
        return String.format(Locale.ROOT, "%024x", ++ids);
    }

    private static long withFee(long cents) {
        return Math.round(cents * 4 / 3.0);
    }

    private static Response reply(int status, Object body) {
        return Response.of(status, Json.write(body));
    }

    private static Response error(int status, String detail) {
        return reply(
                status,
                Map.of("error", Map.of("status", status, "error_code", 140_000, "title", detail, "detail", detail)));
    }

    public static final class Study {
        public final String id;
        public final JsonNode request;
        public volatile String status = "UNPUBLISHED";

        Study(String id, JsonNode request) {
            this.id = id;
            this.request = request;
        }
    }

    private static final class Submission {
        final String id;
        final String studyId;
        final String participant;
        final List<Long> bonuses = new ArrayList<>();
        String status = "ACTIVE";
        Instant startedAt = Instant.now().minusSeconds(150);
        Instant completedAt;
        int returnRequests;

        Submission(String id, String studyId, String participant) {
            this.id = id;
            this.studyId = studyId;
            this.participant = participant;
        }

        Map<String, Object> describe(Map<String, Object> further) {
            Map<String, Object> fields = new HashMap<>(further);
            fields.putAll(Map.of("id", id, "status", status, "started_at", startedAt.toString()));
            fields.put("completed_at", completedAt == null ? null : completedAt.toString());
            fields.put("return_requested", returnRequests == 0 ? null : completedAt.toString());
            return fields;
        }
    }

    private record Bonus(Submission submission, long cents) {}
}
