package org.nstar.platform.web.forecaster;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;
import org.nstar.platform.report.LateForms;
import org.nstar.platform.web.page.Form;

/** What was typed for one series on a form that can no longer be sent. */
public record TypedRow(String series, List<Entry> entries, String reason) {

    /** A number with its interval, or the parts of a distribution, in the order of their fields. */
    public record Entry(Period period, String typed) {}

    /** Leaves out what was left blank. */
    static List<TypedRow> of(Form form, List<LateForms.Cell> cells) {
        return cells.stream()
                .collect(Collectors.groupingBy(LateForms.Cell::seriesId, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(row -> new TypedRow(
                        row.get(0).series(),
                        row.stream()
                                .map(cell -> new Entry(cell.period(), GridForm.typedFor(cell.roundId(), form)))
                                .filter(entry -> !entry.typed().isEmpty())
                                .toList(),
                        form.text(GridForm.reasonField(row.get(0).seriesId()))))
                .filter(row -> !row.entries().isEmpty() || !row.reason().isEmpty())
                .toList();
    }
}
