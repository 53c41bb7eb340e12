package org.nstar.platform.forecasting.series;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.WeekNames;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Takes the values of a file or a feed into a series. Importing the same values again changes nothing. */
@ApplicationScoped
public class Imports {
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final ProductClock clock;
    private final AuditTrail trail;

    Imports(SeriesCatalog catalog, Observations observations, ProductClock clock, AuditTrail trail) {
        this.catalog = catalog;
        this.observations = observations;
        this.clock = clock;
        this.trail = trail;
    }

    /** With what this series settles about a file for it: how weeks are numbered, and what daily values become. */
    public Choices fitted(long seriesId, Choices choices) {
        boolean cdc = choices.get(Choice.WEEKS).isEmpty() && observations.weekNames(seriesId) == WeekNames.CDC;
        return choices.with(Choice.WEEKS, cdc ? "cdc" : null)
                .withDaysInto(catalog.get(seriesId).frequency());
    }

    /** Reads a file for this series, which also settles what a single date stands for. */
    public Delivery read(long seriesId, Source file, Choices choices) {
        Choices fitted = fitted(seriesId, choices);
        try {
            return Delivery.read(file, fitted);
        } catch (AmbiguousInputException doubt) {
            String frequency = catalog.get(seriesId).frequency().label();
            if (doubt.choice() != Choice.FREQUENCY
                    || choices.get(Choice.FREQUENCY).isPresent()
                    || !doubt.options().contains(AmbiguousInputException.Option.of(frequency))) {
                throw doubt;
            }
            return Delivery.read(file, fitted.with(Choice.FREQUENCY, frequency));
        }
    }

    /**
     * What {@link #store} would do now.
     *
     * @throws AmbiguousInputException if the values are finer than the series, and so might be read again to fit it
     */
    public ImportPreview preview(long seriesId, Delivery delivery, BaseChoice base) {
        SeriesInfo series = catalog.get(seriesId);
        Frequency delivered = delivery.latest().frequency();
        if (delivered.compareTo(series.frequency()) < 0) {
            throw new AmbiguousInputException(
                    Choice.FREQUENCY,
                    "These values are " + delivered.label() + ", but " + series.name() + " is "
                            + series.frequency().label() + ".",
                    List.of(AmbiguousInputException.Option.of(series.frequency().label())));
        }
        return plan(series, delivery, base).preview();
    }

    /** What {@link #create} would store. */
    public ImportPreview previewNew(Delivery delivery) {
        Frequency frequency = delivery.latest().frequency();
        SeriesInfo unnamed = new SeriesInfo(0, "", "", "", frequency, SeriesInfo.usualLagDays(frequency));
        return ImportPlan.of(unnamed, new History(List.of()), delivery, BaseChoice.DETECT, clock.now())
                .preview();
    }

    /** Stores all or nothing. The origin names the file or feed in the audit trail. */
    @Transactional
    public ImportPreview store(Actor actor, long seriesId, Delivery delivery, BaseChoice base, String origin) {
        SeriesInfo series = observations.lock(seriesId);
        ImportPlan plan = plan(series, delivery, base);
        if (!plan.preview().changesNothing()) {
            observations.append(seriesId, plan.entries());
            trail.record(
                    actor,
                    "series.imported",
                    "series:" + series.key(),
                    origin + ": " + plan.preview().summary());
        }
        return plan.preview();
    }

    /** Makes a series of the values. A name that is in use is refused, so a repeat makes no second series. */
    @Transactional
    public SeriesInfo create(Actor actor, NewSeries wanted, Delivery delivery, String origin) {
        catalog.lockKeys();
        if (catalog.hasName(wanted.name())) {
            throw Refusal.invalid(
                    "name",
                    "There is already a series named " + wanted.name().strip()
                            + ". Add values on its own page, or choose another name.");
        }
        SeriesInfo series = catalog.create(
                actor, wanted.name(), wanted.unit(), delivery.latest().frequency(), wanted.releaseLagDays());
        store(actor, series.id(), delivery, BaseChoice.DETECT, origin);
        return series;
    }

    private ImportPlan plan(SeriesInfo series, Delivery delivery, BaseChoice base) {
        return ImportPlan.of(series, observations.history(series.id()), delivery, base, clock.now());
    }
}
