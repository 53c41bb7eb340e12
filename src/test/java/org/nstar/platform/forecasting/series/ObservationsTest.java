package org.nstar.platform.forecasting.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.platform.db.Sql;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.PlatformTest;

@PlatformTest
class ObservationsTest {
    private static final Period MARCH = Period.month(2024, 3);
    private static final Instant NOW = Instant.parse("2024-06-01T00:00:00Z");
    private static final Observation FIRST =
            new Observation(MARCH, 4.1, Instant.parse("2024-04-10T12:00:00Z"), Basis.VINTAGE);
    private static final Observation REVISED =
            new Observation(MARCH, 4.3, Instant.parse("2024-05-10T12:00:00Z"), Basis.VINTAGE);

    @Inject
    SeriesCatalog catalog;

    @Inject
    Observations observations;

    @Inject
    ProductClock clock;

    @Inject
    Sql sql;

    private long id;

    @BeforeEach
    void createSeries() {
        clock.set(NOW);
        id = catalog.create(Actor.SYSTEM, "Rate", "%", Frequency.MONTHLY, 30).id();
    }

    @Test
    void aLateVintageTakesItsPlaceAndTheEarlierStateCanStillBeRead() {
        observations.record(id, List.of(REVISED));
        long before = observations.revision(id);
        observations.record(id, List.of(FIRST, REVISED));

        assertThat(observations.releases(id, MARCH)).containsExactly(FIRST, REVISED);
        assertThat(observations.asOf(id, FIRST.knownAt())).contains(Series.of(MARCH, 4.1));
        assertThat(observations.asOf(id, FIRST.knownAt().minusMillis(1))).isEmpty();
        assertThat(observations.history(id, before).releases(MARCH)).containsExactly(REVISED);
    }

    @Test
    void eightWritersAtOnceStoreEachObservationOnce() {
        List<CompletableFuture<Integer>> writers = IntStream.range(0, 8)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> observations.record(id, List.of(FIRST, REVISED)), task -> new Thread(task).start()))
                .toList();

        assertThat(writers.stream().mapToInt(CompletableFuture::join).sum()).isEqualTo(2);
        assertThat(observations.revision(id)).isEqualTo(1);
    }

    @Test
    void nothingIsKnownLaterThanNow() {
        observations.record(id, List.of(new Observation(MARCH, 4.1, NOW.plusSeconds(60), Basis.FETCH)));

        assertThat(observations.releases(id, MARCH))
                .extracting(Observation::knownAt)
                .containsExactly(NOW);
    }

    @Test
    void oneBadObservationStoresNone() {
        Observation bad = new Observation(MARCH.plus(1), Double.NaN, NOW, Basis.FETCH);

        assertThatThrownBy(() -> observations.record(id, List.of(FIRST, bad))).hasMessageContaining("2024-04");
        assertThat(observations.asOf(id, NOW)).isEmpty();
    }

    @Test
    void theDatabaseRefusesToChangeAnObservation() {
        observations.record(id, List.of(FIRST));

        assertThatThrownBy(() -> sql.update("update observation set value = 999"))
                .hasMessageContaining("permanent");
        assertThatThrownBy(() -> sql.update("delete from observation")).hasMessageContaining("permanent");
    }
}
