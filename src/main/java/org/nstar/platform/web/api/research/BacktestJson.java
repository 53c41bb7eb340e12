package org.nstar.platform.web.api.research;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.Words;
import org.nstar.platform.research.BacktestJob;
import org.nstar.platform.web.api.OptionJson;

/** A backtest that runs in the background. */
public record BacktestJson(
        long id,
        String title,

        @Schema(description = "asking, queued, running, done or failed.")
        String state,

        Instant createdAt,

        @Schema(description = "What it is doing, while it runs.")
        Optional<String> step,

        @Schema(description = "What a file leaves open, while it is asking.")
        Optional<DoubtJson> doubt,

        @Schema(description = "Why it failed.") Optional<String> problem) {

    public record DoubtJson(
            @Schema(description = "series, panel or items.") String file, String detail, List<OptionJson> options) {}

    static BacktestJson of(BacktestJob job) {
        return new BacktestJson(
                job.id(),
                job.title(),
                job.state().label(),
                job.createdAt(),
                Optional.of(job.step()).filter(step -> job.state() == BacktestJob.State.RUNNING),
                job.doubt()
                        .map(doubt -> new DoubtJson(
                                Words.label(doubt.file()), doubt.problem(), OptionJson.of(doubt.options()))),
                job.problem());
    }
}
