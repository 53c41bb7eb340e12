package org.nstar.platform.workflow.setup;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.series.Period;
import org.nstar.format.series.SeriesSet;

/**
 * What an upload does to a survey. Series are named by their labels.
 *
 * @param latest the period that most series of the file reach
 * @param updated how many of the survey's series get a new or revised value
 * @param added the series that are new to the survey
 * @param missing the survey's series that are left without a value for {@code latest}
 * @param doubts whole sentences on values that should be checked
 * @param notes whole sentences on how the files were understood
 */
public record UploadEffect(
        Optional<Period> latest,
        int updated,
        int revisions,
        List<String> added,
        List<String> missing,
        List<SeriesSet.Failure> failures,
        int described,
        List<String> doubts,
        List<String> notes) {
    public String summary() {
        return updated + " series updated, " + added.size() + " new, " + missing.size() + " missing";
    }
}
