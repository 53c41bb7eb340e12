package org.nstar.fault;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.nstar.format.Json;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.NstarProcess;
import org.nstar.testing.PayPalDouble;

/** Holds the database against what those outside it saw: the forecasters, the operator, PayPal and a webhook. */
final class FaultChecks {
    private final Site site;
    private final Sql sql;
    private final List<Forecaster> forecasters;
    private final Operator operator;
    private final PayPalDouble payPal;
    private final LoopbackServer subscriber;

    FaultChecks(
            Site site,
            List<Forecaster> forecasters,
            Operator operator,
            PayPalDouble payPal,
            LoopbackServer subscriber) {
        this.site = site;
        this.sql = site.sql();
        this.forecasters = forecasters;
        this.operator = operator;
        this.payPal = payPal;
        this.subscriber = subscriber;
    }

    void check(int kills) {
        SoftAssertions.assertSoftly(all -> {
            all.check(this::acknowledgedResponsesAreStored);
            all.check(this::everyRoundWasOpenedAndPublishedOnce);
            all.check(this::everyoneWasPaidWhatTheyEarned);
            all.check(this::noBudgetWasPassed);
            all.check(this::theAuditHolds);
            all.check(() -> enoughHappened(kills));
        });
    }

    String summary() {
        return acknowledged() + " responses were acknowledged, "
                + announced("forecast.published").size()
                + " rounds published, and $" + payPal.paid().values().stream().reduce(BigDecimal.ZERO, BigDecimal::add)
                + " paid in " + payPal.batchIds().size() + " batches, for which PayPal got " + requestsToPay()
                + " requests. Every promise held.";
    }

    private void acknowledgedResponsesAreStored() {
        for (Forecaster forecaster : forecasters) {
            Map<Long, Double> stored = toMap(sql.list(
                    "select * from response where account_id = ?",
                    row -> Map.entry(
                            row.getLong("round_id"), row.getDecimal("typed").doubleValue()),
                    forecaster.member().id()));
            assertThat(stored.keySet())
                    .as("rounds with an acknowledged response")
                    .containsAll(forecaster.acknowledged());
            stored.forEach((round, value) ->
                    assertThat(value).as("the answer to round %d", round).isIn(forecaster.mayBeStored(round)));
        }
    }

    private void everyRoundWasOpenedAndPublishedOnce() {
        String named = "select key || ' ' || origin as name, r.* from round r join question q on q.id = question_id ";
        List<String> rounds = sql.list(named, FaultChecks::name);
        List<String> releases = sql.list("""
                select distinct key || ' ' || period as name from observation join question using (series_id)
                where period_index >= ?""", FaultChecks::name, FaultRun.START.index());
        Map<String, Double> published = toMap(sql.list(
                named + "where published_at is not null", row -> Map.entry(name(row), row.getDouble("forecast_mean"))));

        operator.released()
                .forEach((key, period) -> assertThat(releases).as("releases").contains(key + " " + period));
        assertThat(rounds).as("rounds").containsExactlyInAnyOrderElementsOf(releases);
        // A round that asks nobody waits for its day of publication, or for the next release.
        assertThat(sql.list(named + """
                where published_at is null and (n is distinct from 0
                    or exists (select from round where question_id = r.question_id and origin_index > r.origin_index))""", FaultChecks::name))
                .as("unpublished rounds")
                .isEmpty();
        assertThat(announced("round.opened")).as("openings announced").containsExactlyInAnyOrderElementsOf(rounds);
        assertThat(announced("forecast.published"))
                .as("publications announced")
                .containsExactlyInAnyOrderElementsOf(published.keySet());
        assertThat(published).as("forecasts that were shown").containsAllEntriesOf(operator.forecastsSeen());
    }

    private void everyoneWasPaidWhatTheyEarned() {
        Map<String, BigDecimal> earned = toMap(sql.list(
                """
                select email, ? * (select count(distinct task_id) from response where account_id = a.id)
                    + (select coalesce(sum(amount), 0) from earning where account_id = a.id and kind = 'BONUS') as cents
                from account a where exists (select from response where account_id = a.id)""",
                row -> Map.entry(row.getString("email"), BigDecimal.valueOf(row.getLong("cents"), 2)),
                FaultRun.FEE));

        assertThat(payPal.paid()).as("what PayPal paid").isEqualTo(earned);
    }

    private void noBudgetWasPassed() {
        List<Long> spent = sql.ids("""
                select sum(amount) from earning e join survey s on s.id = survey_id where key = ? group by month""", FaultRun.TIGHT);

        assertThat(spent)
                .as("spent of the tight budget")
                .isNotEmpty()
                .allMatch(cents -> cents <= FaultRun.TIGHT_BUDGET);
    }

    private void theAuditHolds() {
        NstarProcess.Result audit = site.audit();

        assertThat(audit.exitCode()).as(audit.out() + audit.err()).isZero();
    }

    private void enoughHappened(int kills) {
        assertThat(announced("forecast.published")).as("rounds published").hasSizeGreaterThan(2 * kills);
        assertThat(acknowledged()).as("responses acknowledged").isGreaterThan(FaultRun.PLACES * kills);
        assertThat(payPal.batchIds()).as("batches paid").hasSizeGreaterThan(1 + kills / 4);
        assertThat(requestsToPay())
                .as("requests to pay")
                .isGreaterThan(payPal.batchIds().size());
        assertThat(sql.queryLong("select count(*) from round where n < ?", FaultRun.PLACES))
                .as("rounds that a budget held back")
                .isPositive();
        assertThat(operator.released().get(Operator.OF_SURVEY))
                .as("the survey's last release")
                .isGreaterThan(FaultRun.START);
    }

    /** A message may come twice under one id. Two ids for one round would mean that the step was done twice. */
    private List<String> announced(String type) {
        return subscriber.requests().stream()
                .map(request -> Map.entry(request.headers().get("webhook-id"), request.body()))
                .distinct()
                .map(message -> Json.read(message.getValue(), JsonNode.class))
                .filter(event -> event.path("type").asText().equals(type))
                .map(event -> event.at("/data/question").asText() + " "
                        + event.at("/data/origin").asText())
                .toList();
    }

    private int acknowledged() {
        return forecasters.stream()
                .mapToInt(forecaster -> forecaster.acknowledged().size())
                .sum();
    }

    private long requestsToPay() {
        return payPal.requests().stream()
                .filter(request -> request.path().endsWith("/payouts"))
                .count();
    }

    private static String name(Row row) {
        return row.getString("name");
    }

    private static <K, V> Map<K, V> toMap(List<Map.Entry<K, V>> entries) {
        return entries.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
