package org.nstar.platform.workflow.setup;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.series.Period;
import org.nstar.format.series.SeriesSet;
import org.nstar.platform.forecasting.series.ImportPreview;

/**
 * What an upload does to a survey. Series are named by their labels.
 *
 * @param latest the period that most series of the file reach
 * @param updated how many of the survey's series get a new or revised value
 * @param revised the latest of the revisions, up to {@link #MOST_REVISED}
 * @param added the series that are new to the survey
 * @param missing the survey's series that are left without a value for {@code latest}
 * @param doubts whole sentences on values that should be checked
 * @param notes whole sentences on how the files were understood
 */
public record UploadEffect(
        Optional<Period> latest,
        int updated,
        int revisions,
        List<Revised> revised,
        List<String> added,
        List<String> missing,
        List<Lookalike> lookalikes,
        List<SeriesSet.Failure> failures,
        int described,
        List<String> doubts,
        List<String> notes) {
    static final int MOST_REVISED = 50;

    public record Revised(String series, ImportPreview.Revision value) {}

    public String summary() {
        return updated + " series updated, " + added.size() + " new, " + missing.size() + " missing";
    }
}
