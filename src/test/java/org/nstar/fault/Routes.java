package org.nstar.fault;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.nstar.engine.series.Period;

/** The routes that the simulated people use: the API's, and for payouts the pages. */
public final class Routes {
    private static final String API = "/api/v1";
    private static final String PAYOUTS = "/operator/payouts";

    private Routes() {}

    public static Line.Reply claim(Line line, long round) throws IOException {
        return line.send("POST", API + "/tasks/" + round + "/claim", Map.of(), "");
    }

    public static Line.Reply answer(Line line, long round, String value) throws IOException {
        return line.send(
                "PUT",
                API + "/tasks/" + round + "/response",
                Map.of("value", new BigDecimal(value), "confirmed", true));
    }

    static Line.Reply form(Line line, long wave) throws IOException {
        return line.get(API + "/tasks/" + wave + "/form");
    }

    /** The same value for each of these rounds. */
    static Line.Reply answerForm(Line line, long wave, List<Long> rounds, BigDecimal value) throws IOException {
        return line.send(
                "PUT",
                API + "/tasks/" + wave + "/form",
                Map.of(
                        "responses",
                        rounds.stream()
                                .map(round ->
                                        Map.of("round", round, "response", Map.of("value", value, "confirmed", true)))
                                .toList()));
    }

    /** The settings are JSON. */
    public static Line.Reply createSurvey(Line line, String settings) throws IOException {
        return line.send("POST", API + "/operator/surveys", Map.of("Content-Type", "application/json"), settings);
    }

    static Line.Reply addToSurvey(Line line, String survey, String series) throws IOException {
        return line.send("PUT", API + "/operator/surveys/" + survey + "/series/" + series, Map.of());
    }

    static Line.Reply resumeSurvey(Line line, String survey) throws IOException {
        return line.send("PATCH", API + "/operator/surveys/" + survey, Map.of("byHand", false));
    }

    public static Line.Reply uploadToSurvey(Line line, String survey, String csv) throws IOException {
        return line.send(
                "POST",
                API + "/operator/surveys/" + survey + "/values?unit=units&releaseLagDays=200",
                Map.of("Content-Type", "text/csv"),
                csv);
    }

    static Line.Reply tasks(Line line) throws IOException {
        return line.get(API + "/tasks");
    }

    static Line.Reply newestRounds(Line line, String question) throws IOException {
        return line.get(API + "/questions/" + question + "/rounds?limit=3");
    }

    static Line.Reply upload(Line line, String series, Period period, double value) throws IOException {
        return line.send(
                "POST",
                API + "/operator/series/" + series + "/observations",
                Map.of("values", List.of(Map.of("period", period, "value", value))));
    }

    static Line.Reply prepareRun(Line line) throws IOException {
        return line.submit(PAYOUTS, "method=PAYPAL&currency=USD&minimum=0");
    }

    static Line.Reply runs(Line line) throws IOException {
        return line.get(PAYOUTS);
    }

    static Line.Reply approveRun(Line line, long run) throws IOException {
        return line.submit(PAYOUTS + "/" + run + "/approve", "");
    }
}
