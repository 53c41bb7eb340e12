package org.nstar.platform.forecasting.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusMock;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.connector.csv.CsvFeed;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.outbound.Outbound;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.LoopbackServer;
import org.nstar.testing.LoopbackServer.Response;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class FeedsTest {
    private static final Period AUGUST = Period.month(2025, 8);
    private static final Instant DECEMBER = Instant.parse("2025-12-18T14:00:00Z");
    private static final Series CONNECTED = Series.of(AUGUST, 100.5, 101.5);
    private static final Response FIRST = Response.of(200, "period,cpi,core\n2025-08,100.5,7\n2025-09,101.5,8\n");
    private static final Response NEXT =
            Response.of(200, "period,cpi,core\n2025-08,100.5,7\n2025-09,101.7,8\n2025-10,,\n2025-11,102.5,9\n");

    @Inject
    Feeds feeds;

    @Inject
    ImportDrafts drafts;

    @Inject
    ReadyMadeSeries readyMade;

    @Inject
    Observations observations;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    @Inject
    World world;

    @Inject
    Rounds rounds;

    private LoopbackServer server;
    private long id;

    @BeforeEach
    void connectAFeed() {
        clock.set(Instant.parse("2025-10-25T00:00:00Z"));
        server = new LoopbackServer();
        server.answer(FIRST);
        String address = server.address("/cpi.csv?key=secret").toString();
        UUID draft = drafts.ofFeed(Optional.empty(), FeedSettings.hourly("csv", address));
        id = drafts.confirmNew(
                        Actor.SYSTEM,
                        drafts.find(draft).orElseThrow(),
                        Choices.NONE.with(Choice.COLUMN, "cpi"),
                        new NewSeries("CPI", "index points", 15))
                .id();
    }

    @AfterEach
    void stopServer() {
        server.close();
    }

    @Test
    void aPollStoresTheReleaseAndTheRevisionAndLeavesOctoberMissing() {
        server.answer(NEXT);
        clock.set(DECEMBER);
        pollWhenDue();
        pollWhenDue();

        assertThat(observations.asOf(id, DECEMBER)).contains(Series.of(AUGUST, 100.5, 101.7, Double.NaN, 102.5));
        assertThat(observations.asOf(id, DECEMBER.minusSeconds(1))).contains(CONNECTED);
        assertThat(observations.releases(id, AUGUST.plus(3)))
                .containsExactly(new Observation(AUGUST.plus(3), 102.5, DECEMBER, Basis.FETCH));
        assertThat(observations.revision(id)).isEqualTo(2);
        assertThat(feeds.needingAttention()).isEmpty();
    }

    @Test
    void aFlashEstimateSettlesARoundOnlyWithWordThatItIsProvisional() {
        World.Game game = world.question(plan -> plan.horizon = 1);
        game.publish();
        clock.set(World.releaseOf(World.START.plus(1)));
        server.answer(Response.of(
                200,
                "TIME_PERIOD,OBS_VALUE,OBS_STATUS\n2020-01,%s,A\n2020-02,%s,E\n"
                        .formatted(
                                World.PRICES.value(World.START).orElseThrow(),
                                World.PRICES.value(World.START.plus(1)).orElseThrow())));
        FeedSettings feed = FeedSettings.hourly("sdmx", server.address("/data").toString());

        feeds.importAndConnect(
                Actor.SYSTEM, game.question.subject().seriesId(), feed, feeds.sample(feed), BaseChoice.DETECT);
        world.pass(Duration.ZERO);

        assertThat(rounds.outcomes(game.round(World.START).id()).get(0).reason())
                .contains("provisional");
    }

    @Test
    void anEmptyReplyChangesNothingAndIsShownUntilAPollSucceeds() {
        server.answer(Response.of(200, ""), FIRST);
        pollWhenDue();

        assertThat(problem()).startsWith("cpi.csv at 127.0.0.1 sent no values");
        assertThat(observations.asOf(id, DECEMBER)).contains(CONNECTED);

        pollWhenDue();

        assertThat(feeds.needingAttention()).isEmpty();
    }

    @Test
    void a429PutsTheNextPollOffForAsLongAsWasAsked() {
        server.answer(Response.of(429, "").withHeader("Retry-After", "36000"));
        pollWhenDue();

        assertThat(problem()).contains("status 429");
        assertThat(feeds.status(id).orElseThrow().dueAt()).isAfter(Instant.now().plus(Duration.ofHours(9)));
    }

    @Test
    void aTimeOutIsShownAndTheKeyIsStoredNowhereInTheClear() {
        server.answer(NEXT.trickling(Duration.ofMillis(50)));
        try (Outbound hasty =
                new Outbound(true, new Outbound.Limits(Duration.ofMillis(100), 1000, Duration.ofMillis(1)))) {
            QuarkusMock.installMockForType(new CsvFeed(hasty), CsvFeed.class);
            pollWhenDue();
        }

        assertThat(problem()).isEqualTo("127.0.0.1 did not answer in time.");
        assertThat(sql.exists("select from feed f, audit_entry a where f::text || a::text like '%secret%'"))
                .isFalse();
    }

    @Test
    void aFeedThatAnswersWithNothingNewTurnsStale() {
        clock.set(Instant.parse("2025-11-29T00:00:00Z"));
        assertThat(feeds.needingAttention()).isEmpty();

        clock.set(Instant.parse("2025-12-01T00:00:00Z"));
        assertThat(problem()).contains("the value for October 2025 is overdue");
    }

    @Test
    void whileOneNodePollsNoOtherDoesAndADisconnectedFeedStoresNothing() {
        CompletableFuture<Void> asked = new CompletableFuture<>();
        CompletableFuture<Response> answer = new CompletableFuture<>();
        server.answer(request -> {
            asked.complete(null);
            return answer.join();
        });
        clock.set(DECEMBER);
        int before = server.requests().size();
        CompletableFuture<Void> node = CompletableFuture.runAsync(this::pollWhenDue, task -> new Thread(task).start());
        asked.join();

        feeds.pollDue();
        assertThatThrownBy(() -> feeds.pollNow(id)).hasMessageContaining("being polled already");
        feeds.disconnect(Actor.SYSTEM, id);
        answer.complete(NEXT);
        node.join();

        assertThat(server.requests()).hasSize(before + 1);
        assertThat(observations.asOf(id, DECEMBER)).contains(CONNECTED);
    }

    @Test
    void nothingIsPolledBeforeItIsDueOrInADemo() {
        int before = server.requests().size();
        feeds.pollDue();
        // The mode is permanent, so the row itself is replaced.
        sql.update("delete from installation");
        sql.update("insert into installation (mode) values ('DEMO')");
        pollWhenDue();

        assertThat(server.requests()).hasSize(before);
        assertThatThrownBy(() -> readyMade.create(Actor.SYSTEM, "us-cpi"))
                .hasMessageContaining("A demo fetches nothing");
    }

    @Test
    void eachReadyMadeSeriesIsSetUpOnceWithItsFeed() {
        clock.reset();
        for (ReadyMade offer : readyMade.all()) {
            SeriesInfo series = readyMade.create(Actor.SYSTEM, offer.key());

            assertThat(readyMade.create(Actor.SYSTEM, offer.key())).isEqualTo(series);
            assertThat(readyMade.of(series.id())).contains(offer);
            assertThat(observations.asOf(series.id(), clock.now())).isPresent();
            assertThat(feeds.status(series.id()).orElseThrow().fallback().isPresent())
                    .isEqualTo(!offer.feed().provider().equals("sdmx"));
        }
    }

    private void pollWhenDue() {
        sql.update("update job set due_at = now() where kind = 'feed'");
        feeds.pollDue();
    }

    private String problem() {
        return feeds.needingAttention().get(0).problem().orElseThrow();
    }
}
