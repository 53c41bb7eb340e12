package org.nstar.fault;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;

/** A simulated operator, who releases a series' next month as soon as its round has closed, and pays what is owed. */
final class Operator {
    private static final Set<String> UNDER_WAY = Set.of("pending", "collecting");
    private static final Pattern RUN = Pattern.compile("/operator/payouts/(\\d+)");

    static final List<String> SURVEY_SERIES = List.of("north", "south", "west");
    private static final String SURVEY = "regions";

    /** Its rounds stand for those of the whole survey. */
    static final String OF_SURVEY = SURVEY + "--north--log-change-1";

    private final Nodes nodes;
    private final Seed.Member member;
    private final List<String> questions;
    private final Map<String, Period> released = new HashMap<>();
    private final Map<String, Double> forecastsSeen = new HashMap<>();

    Operator(Nodes nodes, Seed.Member member, List<String> questions) {
        this.nodes = nodes;
        this.member = member;
        this.questions = questions;
    }

    /** A survey that asks its whole panel for each series at two horizons, on one paid form. */
    void createSurvey() {
        String settings = """
                {"frequency": "monthly", "target": "log-change", "horizons": [1, 2], "wholePanel": true, "byHand": true,
                 "terms": {"title": "Regions", "public": true, "machine": "naive", "closeWhenFull": true, "reviewHours": 0,
                  "budget": {"amount": "1000000", "currency": "USD"},
                  "pools": [{"pool": "simulated", "fee": {"amount": "2", "currency": "USD"},
                             "bonus": {"amount": "1", "currency": "USD"}, "cutPercent": 5}]}}""";
        nodes.ask(member, line -> Routes.createSurvey(line, settings))
                .orElseThrow()
                .orThrow();
        SURVEY_SERIES.forEach(series -> nodes.ask(member, line -> Routes.addToSurvey(line, SURVEY, series))
                .orElseThrow()
                .orThrow());
        nodes.ask(member, line -> Routes.resumeSurvey(line, SURVEY))
                .orElseThrow()
                .orThrow();
    }

    void release() {
        for (String key : questions) {
            nodes.ask(member, line -> Routes.newestRounds(line, key)).ifPresent(reply -> {
                JsonNode rounds = reply.json().path("items");
                rounds.forEach(round -> remember(key, round));
                if (!rounds.isEmpty()
                        && !UNDER_WAY.contains(rounds.get(0).required("state").asText())) {
                    release(
                            key,
                            Period.parse(rounds.get(0).required("origin").asText())
                                    .plus(1));
                }
            });
        }
    }

    /** Whatever went unanswered is simply asked again, as a person would. */
    void pay() {
        nodes.ask(member, Routes::prepareRun);
        nodes.ask(member, Routes::runs)
                .ifPresent(page -> RUN.matcher(page.orThrow().body())
                        .results()
                        .map(link -> Long.parseLong(link.group(1)))
                        .max(Long::compare)
                        .ifPresent(newest -> nodes.ask(member, line -> Routes.approveRun(line, newest))));
    }

    /** For each question, the last period whose upload a node accepted. */
    Map<String, Period> released() {
        return released;
    }

    /** The means that the API showed while the run went on, by question and origin. */
    Map<String, Double> forecastsSeen() {
        return forecastsSeen;
    }

    private void release(String key, Period period) {
        if (!period.equals(released.get(key)) && period.isBefore(Seed.END)) {
            String csv = SURVEY_SERIES.stream()
                    .map(series -> "Simulated prices " + series + "," + period + "," + Seed.price(period) + "\n")
                    .collect(Collectors.joining("", "series,period,value\n", ""));
            nodes.ask(
                            member,
                            line -> key.equals(OF_SURVEY)
                                    ? Routes.uploadToSurvey(line, SURVEY, csv)
                                    : Routes.upload(line, key, period, Seed.price(period)))
                    .map(Line.Reply::orThrow)
                    .ifPresent(accepted -> released.put(key, period));
        }
    }

    private void remember(String key, JsonNode round) {
        JsonNode mean = round.at("/forecast/mean");
        if (mean.isNumber()) {
            String name = key + " " + round.required("origin").asText();
            assertThat(forecastsSeen.computeIfAbsent(name, first -> mean.asDouble()))
                    .as(name)
                    .isEqualTo(mean.asDouble());
        }
    }
}
