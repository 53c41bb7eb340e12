package org.nstar.platform.web.research;

import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.nstar.engine.Words;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.round.DistributionRecord;
import org.nstar.platform.research.Scoreboards;
import org.nstar.platform.web.page.DistributionRecordView;

/** How everybody's distributions have scored, in a question or a whole survey. */
@Path("/research/scores/{key}")
@RolesAllowed({"operator", "researcher"})
@Produces(MediaType.TEXT_HTML)
public class ScorePages {
    private static final int MOST_ROWS = 200;

    private final Scoreboards boards;

    ScorePages(Scoreboards boards) {
        this.boards = boards;
    }

    /** {@code who} is a row's kind and name, and chooses the one that is charted. */
    @GET
    public TemplateInstance show(@RestPath String key, @RestQuery @DefaultValue("") String who) {
        Scoreboards.Scoreboard board = boards.of(key);
        List<Line> lines = board.records().stream()
                .map(record -> new Line(
                        Words.label(record.kind()),
                        new DistributionRecordView(record, record.name(), tone(record.kind()))))
                .toList();
        return ResearchTemplates.scores(
                board,
                lines.stream().limit(MOST_ROWS).toList(),
                lines.stream()
                        .filter(line -> line.id().equals(who))
                        .findFirst()
                        .or(() -> lines.stream().findFirst()));
    }

    public record Line(String kind, DistributionRecordView view) {
        String id() {
            return kind + ":" + view.name();
        }

        public String query() {
            return "?who=" + URLEncoder.encode(id(), StandardCharsets.UTF_8);
        }
    }

    private static Tone tone(DistributionRecord.Kind kind) {
        return switch (kind) {
            case PUBLISHED -> Tone.FORECAST;
            case MACHINE, OUTSIDE -> Tone.MACHINE;
            case POOL, PERSON -> Tone.PEOPLE;
        };
    }
}
