package org.nstar.platform.fieldwork.survey;

import java.util.Optional;
import java.util.OptionalDouble;
import org.nstar.engine.series.Target;
import org.nstar.platform.forecasting.series.SeriesInfo;

/**
 * One series of a survey.
 *
 * @param label what the survey's files call it
 * @param weight by which its errors count; without one, every number counts the same
 * @param ownerId the account that is asked for it, if anyone is
 * @param retired whether it is no longer forecast
 */
public record SurveyItem(
        SeriesInfo series,
        String label,
        Optional<Target> target,
        OptionalDouble weight,
        Optional<Long> ownerId,
        boolean retired) {
    public static SurveyItem of(SeriesInfo series, String label) {
        return new SurveyItem(series, label, Optional.empty(), OptionalDouble.empty(), Optional.empty(), false);
    }

    public long seriesId() {
        return series.id();
    }

    public SurveyItem described(Optional<Target> ownTarget, OptionalDouble ownWeight, Optional<Long> owner) {
        return new SurveyItem(series, label, ownTarget, ownWeight, owner, retired);
    }

    public SurveyItem retired(boolean is) {
        return new SurveyItem(series, label, target, weight, ownerId, is);
    }
}
