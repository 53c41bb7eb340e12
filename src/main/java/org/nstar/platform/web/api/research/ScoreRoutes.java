package org.nstar.platform.web.api.research;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.nstar.engine.Words;
import org.nstar.engine.score.ScoreCard;
import org.nstar.platform.forecasting.round.DistributionRecord;
import org.nstar.platform.forecasting.round.DistributionRecords;
import org.nstar.platform.research.Scoreboards;
import org.nstar.platform.web.api.Fields;

/** How everybody's distributions have scored. */
@Path("/api/v1/research/scores/{key}")
@RolesAllowed({"researcher", "operator"})
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Researcher")
public class ScoreRoutes {
    private final Scoreboards boards;

    ScoreRoutes(Scoreboards boards) {
        this.boards = boards;
    }

    public record ScoresJson(
            @Schema(description = "Over which the weighted interval score is taken.")
            List<Double> levels,

            List<ScoreJson> scores) {}

    public record ScoreJson(
            @Schema(description = "published, machine, outside, pool or person.")
            String kind,

            @Schema(description = "A person has their pseudonym.")
            String name,

            int rounds,
            double weightedIntervalScore,

            @Schema(description = "That of the machine on the same rounds.")
            double machineIntervalScore,

            @Schema(description = "Over the rounds that asked for bins.")
            Optional<Double> rankedProbabilityScore,

            @Schema(description = "The share of outcomes within the central 50%, 80% and 95% intervals.")
            List<Double> coverage,

            @Schema(description = "The share of outcomes below the quantiles at 0.1, 0.2, … 0.9.")
            List<Double> calibration) {
        static ScoreJson of(DistributionRecord record) {
            ScoreCard own = record.own();
            return new ScoreJson(
                    Words.label(record.kind()),
                    record.name(),
                    own.count(),
                    own.weightedIntervalScore(),
                    record.machine().weightedIntervalScore(),
                    Fields.number(own.rankedProbabilityScore()),
                    own.coverage(),
                    own.calibration());
        }
    }

    @GET
    @Operation(
            summary = "Score the distributions of a question or a survey",
            description = "Over its latest " + DistributionRecords.LONGEST + " resolved rounds.")
    public ScoresJson getScores(@RestPath String key) {
        Scoreboards.Scoreboard board = boards.of(key);
        return new ScoresJson(
                board.levels(), board.records().stream().map(ScoreJson::of).toList());
    }
}
