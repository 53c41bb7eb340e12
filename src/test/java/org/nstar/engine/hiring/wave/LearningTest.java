package org.nstar.engine.hiring.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nstar.engine.hiring.wave.SimulatedItems.POOL;
import static org.nstar.engine.hiring.wave.SimulatedItems.STAFF;
import static org.nstar.engine.hiring.wave.SimulatedItems.past;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.PoolBeliefs;
import org.nstar.engine.hiring.learning.QuestionEvidence;

class LearningTest {
    private static final QuestionEvidence NEW = QuestionEvidence.of("new", 1, List.of());

    private static PoolBeliefs believed(List<QuestionEvidence> all, QuestionEvidence question) {
        return new Learning(all).beliefs(question, STAFF, 1).pools().get(0);
    }

    private static double weightOfOne(List<QuestionEvidence> all, QuestionEvidence question) {
        return new Learning(all)
                .beliefs(question, STAFF, 1)
                .errors(1)
                .mix(new int[] {1})
                .weights()[0];
    }

    private static List<QuestionEvidence> items(int count, int rounds, double foreseen, double noise) {
        return IntStream.range(0, count)
                .mapToObj(i -> QuestionEvidence.of("item " + i, 1, past(i, rounds, foreseen, noise, 0)))
                .toList();
    }

    @Test
    void theThreeMomentsOfASimulatedCrowdAreFound() {
        QuestionEvidence question = QuestionEvidence.of("item", 1, past(7, 200, 0.5, 0.6, 0));

        Moments moments = believed(List.of(question), question).estimate(1).moments();

        assertThat(moments.humanVariance()).isCloseTo(0.86, within(0.2));
        assertThat(moments.humanCovariance()).isCloseTo(0.5, within(0.2));
        assertThat(moments.crossCovariance()).isCloseTo(0.5, within(0.2));
    }

    @Test
    void aNewQuestionStartsFromWhatThePoolShowedOnOthers() {
        assertThat(believed(List.of(), NEW).onPrior()).isTrue();
        assertThat(believed(items(30, 4, 0.8, 0.2), NEW).onPrior()).isFalse();
        assertThat(weightOfOne(List.of(), NEW)).isBetween(0.3, 0.55);
        assertThat(weightOfOne(items(30, 4, 0.8, 0.2), NEW)).isGreaterThan(0.75);
        assertThat(weightOfOne(items(30, 4, 0, 3), NEW)).isLessThan(0.1);
    }

    @Test
    void oneResponseAtSixHorizonsTeachesLessThanSixResponses() {
        List<PastRound> past = past(8, 8, 0.8, 0.2, 0);
        List<QuestionEvidence> horizons = Collections.nCopies(6, QuestionEvidence.of("item", 1, past));
        List<QuestionEvidence> items = IntStream.range(0, 6)
                .mapToObj(i -> QuestionEvidence.of("item " + i, 1, past))
                .toList();

        assertThat(believed(horizons, NEW).insightDoubt())
                .isGreaterThan(believed(items, NEW).insightDoubt());
    }

    @Test
    void anItemsOwnRecordOutweighsThePools() {
        QuestionEvidence useless = QuestionEvidence.of("useless", 1, past(9, 80, 0, 1, 0));
        List<QuestionEvidence> all = new ArrayList<>(items(30, 20, 0.8, 0.2));
        all.add(useless);

        assertThat(weightOfOne(all, useless)).isLessThan(0.25);
    }

    @Test
    void oneItemWithAbsurdResponsesDoesNotSpoilTheOthers() {
        List<QuestionEvidence> all = new ArrayList<>(items(30, 4, 0.8, 0.2));
        double before = weightOfOne(all, NEW);

        all.add(QuestionEvidence.of("in other units", 1, past(9, 40, 0, 1000, 5000)));

        assertThat(weightOfOne(all, NEW)).isGreaterThan(0.7 * before);
        assertThat(believed(all, NEW).bias()).isZero();
    }

    @Test
    void theOrderOfQuestionsChangesNothing() {
        List<QuestionEvidence> all = new ArrayList<>(items(20, 6, 0.5, 0.5));
        PoolBeliefs before = believed(all, NEW);

        Collections.reverse(all);

        assertThat(believed(all, NEW)).isEqualTo(before);
    }

    @Test
    void anOperatorsPriorHoldsUntilThereAreResponses() {
        Moments prior = new Moments(3, 2, 1.5);
        List<PoolTerms> pools = List.of(new PoolTerms(POOL, 1, 5, Optional.of(prior)));

        Moments moments = new Learning(items(5, 20, 0, 3))
                .beliefs(NEW, pools, 4)
                .pools()
                .get(0)
                .estimate(4)
                .moments();

        assertThat(moments)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                .isEqualTo(prior);
    }
}
