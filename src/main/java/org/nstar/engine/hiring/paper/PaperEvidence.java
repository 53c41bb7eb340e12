package org.nstar.engine.hiring.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.nstar.engine.Note;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;

/** What the paper's policies know of people. Given a past that extends the last one, it reads only what is new. */
final class PaperEvidence {
    /** With fewer rounds than this a sample covariance is next to meaningless. */
    private static final int LEAST_ROUNDS = 3;

    private final Supplier<MomentEstimator> estimators;
    private final List<PastRound> seen = new ArrayList<>();
    private MomentEstimator chosen;
    private MomentEstimator pooled = MomentEstimator.pooled();
    private int responses;
    private double meanErrors;

    PaperEvidence(Supplier<MomentEstimator> estimators) {
        this.estimators = estimators;
        this.chosen = estimators.get();
    }

    void read(List<PastRound> past) {
        List<PastRound> usable = new ArrayList<>(past.size());
        for (PastRound round : past) {
            if (round.hasResponsesAndOutcome()) {
                usable.add(round);
            }
        }
        if (usable.size() < seen.size() || !usable.subList(0, seen.size()).equals(seen)) {
            seen.clear();
            chosen = estimators.get();
            pooled = MomentEstimator.pooled();
            responses = 0;
            meanErrors = 0;
        }
        for (PastRound round : usable.subList(seen.size(), usable.size())) {
            seen.add(round);
            chosen.add(round);
            pooled.add(round);
            responses += round.responses().size();
            meanErrors += PoolResponse.mean(round.responses()) - round.outcome().orElseThrow();
        }
    }

    /** Empty where the prior must serve. Names each fallback in {@code notes}. */
    Optional<Moments> moments(List<Note> notes) {
        if (seen.size() < LEAST_ROUNDS || pooled.moments().isEmpty()) {
            notes.add(Note.of("notePriorMoments"));
            return Optional.empty();
        }
        if (chosen.moments().isEmpty()) {
            notes.add(Note.of("notePooledMoments"));
            return pooled.moments();
        }
        return chosen.moments();
    }

    int rounds() {
        return seen.size();
    }

    int responses() {
        return responses;
    }

    double bias() {
        return seen.isEmpty() ? 0 : meanErrors / seen.size();
    }
}
