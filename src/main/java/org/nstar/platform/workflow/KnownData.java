package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.series.Series;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.PastRounds;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;

/** The data that a round's machines and forecasters see: its series as known when its wave opened. */
@ApplicationScoped
public class KnownData {
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Waves waves;
    private final RoundInputs inputs;
    private final PastRounds pastRounds;

    KnownData(
            SeriesCatalog catalog, Observations observations, Waves waves, RoundInputs inputs, PastRounds pastRounds) {
        this.catalog = catalog;
        this.observations = observations;
        this.waves = waves;
        this.inputs = inputs;
        this.pastRounds = pastRounds;
    }

    /** The question is at the round's version. Once the round is decided, no backfill changes this. */
    public ForecastInput forecastInput(Question question, Round round) {
        return inputs.forecastInput(round.id()).orElseGet(() -> forecastInput(question, round, revisions(round)));
    }

    /** All of the question's own series up to the origin, also what its machine was told to leave out. */
    public Series history(Question question, Round round) {
        return known(question.subject().seriesId(), round.openedAt(), revisions(round))
                .orElseThrow()
                .upTo(round.origin());
    }

    /** The rounds before a decided one, with the outcomes known now. It trains nothing. */
    public List<PastRound> past(Question question, Round round) {
        return pastRounds.before(
                question,
                forecastInput(question, round),
                round.decided().orElseThrow().machine(),
                round.openedAt(),
                PastRounds.Hindcasting.KEPT_ONLY);
    }

    /** {@code revisions} gives the revision at which to read each series. */
    ForecastInput forecastInput(Question question, Round round, LongUnaryOperator revisions) {
        ForecastInput known = forecastInput(question, round.openedAt(), revisions);
        return known.origin().equals(round.origin()) ? known : known.at(round.origin());
    }

    ForecastInput forecastInput(Question question, Instant asOf, LongUnaryOperator revisions) {
        Modelling modelling = question.terms().modelling();
        Series known = known(question.subject().seriesId(), asOf, revisions)
                .orElseThrow(
                        () -> new InvalidInputException("The series has no values yet. Upload some, or add a feed."));
        SortedMap<String, Series> others = new TreeMap<>();
        for (long id : modelling.inputs()) {
            known(id, asOf, revisions)
                    .ifPresent(input -> others.put(catalog.get(id).key(), input));
        }
        return new ForecastInput(
                modelling.since().map(known::since).orElse(known),
                question.subject().target(),
                question.subject().horizon(),
                others,
                modelling.seed(),
                catalog.bounds(question.subject().seriesId()));
    }

    private LongUnaryOperator revisions(Round round) {
        return seriesId -> waves.revision(round.waveId(), seriesId).orElse(Long.MAX_VALUE);
    }

    private Optional<Series> known(long seriesId, Instant asOf, LongUnaryOperator revisions) {
        return observations.history(seriesId, revisions.applyAsLong(seriesId)).asOf(asOf);
    }
}
