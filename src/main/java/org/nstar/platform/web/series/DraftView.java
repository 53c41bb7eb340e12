package org.nstar.platform.web.series;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.platform.forecasting.series.ImportDrafts.Draft;
import org.nstar.platform.forecasting.series.SeriesInfo;

/**
 * What every page of an unfinished import needs.
 *
 * @param answers the choices made so far, which each form sends on
 */
public record DraftView(
        String path, String target, boolean isNew, String origin, boolean isFeed, Map<String, String> answers) {
    static DraftView of(Draft draft, Optional<SeriesInfo> series, Choices choices) {
        return new DraftView(
                PreviewPages.path(series.map(SeriesInfo::key).orElse(SourcePages.NEW), draft.id()),
                series.map(SeriesInfo::name).orElse("New series"),
                series.isEmpty(),
                draft.origin(),
                draft.feed().isPresent(),
                choices.toKeys());
    }

    DraftView without(Choice choice) {
        Map<String, String> others = new TreeMap<>(answers);
        others.remove(choice.key());
        return new DraftView(path, target, isNew, origin, isFeed, others);
    }
}
