package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Target;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;

/** Holds bins and responses to the values that a round's number can take, in the unit that people are asked in. */
@ApplicationScoped
public class PossibleValues {
    private static final Bounds OF_A_RATIO = new Bounds(-100, Double.POSITIVE_INFINITY, false);

    private final SeriesCatalog catalog;
    private final Slips slips;

    PossibleValues(SeriesCatalog catalog, Slips slips) {
        this.catalog = catalog;
        this.slips = slips;
    }

    /** The response with its open bins ended at the bounds. Refuses a number or a quantile beyond a stated bound. */
    public TypedResponse fit(AskedRound round, TypedResponse typed) {
        TypedResponse.checkDigits("value", typed.value());
        TypedResponse fitted =
                typed.probabilities().isEmpty() ? typed : round.format().within(of(round), typed);
        if (round.target() == Target.LEVEL || round.target() == Target.YEAR_MEAN) {
            Bounds stated = catalog.bounds(round.seriesId()).stated();
            List<Double> quantiles = typed.quantiles();
            for (int i = 0; i < quantiles.size(); i++) {
                check("quantiles[" + i + "]", quantiles.get(i), stated);
            }
            check("value", fitted.value().doubleValue(), stated);
        }
        return fitted;
    }

    /** With the floor of zero that is assumed of a series that has never been negative. */
    Bounds of(AskedRound round) {
        if (!round.target().isLevel()) {
            return round.target().isRatio() ? OF_A_RATIO : Bounds.NONE;
        }
        StatedBounds said = catalog.bounds(round.seriesId());
        Bounds stated = said.stated();
        double least =
                said.min().isEmpty() && stated.max() > 0 && !slips.hasBeenNegative(round.seriesId()) ? 0 : stated.min();
        return round.target() == Target.YEAR_SUM
                ? new Bounds(least < 0 ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY, false)
                : new Bounds(least, stated.max(), false);
    }

    private static void check(String field, double value, Bounds stated) {
        if (!stated.contains(value)) {
            throw Refusal.invalid(
                    field,
                    Messages.say(
                            "responseBeyondBound",
                            NumberFormats.exact(value),
                            NumberFormats.exact(stated.clamp(value))));
        }
    }
}
