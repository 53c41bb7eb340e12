package org.nstar.engine.hiring.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.engine.hiring.wave.SimulatedItems.NOW;
import static org.nstar.engine.hiring.wave.SimulatedItems.POOL;
import static org.nstar.engine.hiring.wave.SimulatedItems.item;
import static org.nstar.engine.hiring.wave.SimulatedItems.once;
import static org.nstar.engine.hiring.wave.SimulatedItems.past;
import static org.nstar.engine.hiring.wave.SimulatedItems.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.machine.Prediction;

class AuctionTest {
    private static final OptionalDouble ONE = OptionalDouble.of(1);

    /** New products, of which the first twenty err ten times as much as the others. */
    private static List<WaveItem> products(OptionalDouble weight) {
        return IntStream.range(0, 200)
                .mapToObj(i -> item(
                        (i < 20 ? "large " : "small ") + i,
                        round(List.of(), (i < 20 ? 100 : 1) * (1 + i / 1000.0)),
                        weight))
                .toList();
    }

    private static Map<String, Integer> places(WaveDecision wave) {
        return wave.items().stream().collect(Collectors.toMap(ItemDecision::key, ItemDecision::n));
    }

    private static int asked(WaveDecision wave, String prefix) {
        return wave.items().stream()
                .filter(item -> item.key().startsWith(prefix))
                .mapToInt(ItemDecision::n)
                .sum();
    }

    @Test
    void theLargeProductsGetTheFundInWhateverOrderTheyCome() {
        List<WaveItem> shuffled = new ArrayList<>(products(ONE));
        Collections.shuffle(shuffled, new Random(1));

        WaveDecision wave = WavePolicy.NSTAR.decide(products(ONE), once(40));

        assertThat(asked(wave, "")).isEqualTo(40);
        assertThat(asked(wave, "large")).isGreaterThanOrEqualTo(32);
        assertThat(places(WavePolicy.NSTAR.decide(shuffled, once(40)))).isEqualTo(places(wave));
        assertThat(wave.items().get(0).expected().rank())
                .isGreaterThan(50 * wave.items().get(20).expected().rank());
    }

    @Test
    void withoutWeightsEveryNumberCountsTheSame() {
        WaveDecision wave = WavePolicy.NSTAR.decide(products(OptionalDouble.empty()), once(220));

        assertThat(wave.items()).allMatch(item -> item.n() >= 1);
    }

    @Test
    void eachItemsDecisionFollowsAgainFromItsAllotmentAndTheFundIsNeverPassed() {
        Random random = new Random(2);
        List<PoolTerms> pools = List.of(
                new PoolTerms("experts", 7, 2, Optional.of(new Moments(0.5, 0.4, 0.4))),
                new PoolTerms("crowd", 2, 9, Optional.empty()));
        QuestionEvidence none = QuestionEvidence.of("any", 1, List.of());
        for (int trial = 0; trial < 40; trial++) {
            List<WaveItem> items = new ArrayList<>();
            for (int i = 0; i < 12; i++) {
                double variance = Math.exp(random.nextGaussian());
                ItemRound round = new ItemRound(
                        new Prediction(0, variance, "simulated"),
                        new Learning(List.of()).beliefs(none, pools, variance));
                items.add(new WaveItem("item " + i, NOW, List.of(round, round), ONE, pools, 4, trial));
            }
            long available = random.nextInt(120);

            WaveDecision wave =
                    WavePolicy.NSTAR.decide(items, Funding.of(new Allowance(available, random.nextInt(60))));

            assertThat(wave.items().stream().mapToLong(ItemDecision::cost).sum())
                    .isLessThanOrEqualTo(available);
            for (int i = 0; i < items.size(); i++) {
                ItemDecision decided = wave.items().get(i);
                assertThat(WavePolicy.NSTAR.decide(items.get(i), decided.allotment()))
                        .isEqualTo(decided);
                assertThat(decided.n()).isLessThanOrEqualTo(4);
                assertThat(decided.places().get(0)).isLessThanOrEqualTo(2);
            }
        }
    }

    @Test
    void anItemDecidedFirstLeavesTheFundToALaterOneThatGainsMore() {
        WaveItem small = item("small", round(List.of(), 1), ONE);
        Demand ofLarge = WavePolicy.NSTAR
                .decide(List.of(item("large", round(List.of(), 100), ONE)), once(2))
                .demand();

        ItemDecision first = WavePolicy.NSTAR
                .decide(List.of(small), new Funding(2, 0, 0, List.of(ofLarge), 1))
                .items()
                .get(0);

        assertThat(first.n()).isZero();
        assertThat(first.expected().sentence(false))
                .matches("Asking would cut the expected error by \\d+%, but the fund gains more elsewhere or later.");
        assertThat(WavePolicy.NSTAR
                        .decide(List.of(small), once(2))
                        .items()
                        .get(0)
                        .n())
                .isEqualTo(2);
    }

    @Test
    void moneyIsKeptInACalmRoundAndSpentInATurbulentOne() {
        List<PastRound> past = past(3, 60, 0.5, 0.7, 0);
        Funding saved = Funding.of(new Allowance(4, 1));

        assertThat(asked(WavePolicy.NSTAR.decide(List.of(item("a", round(past, 0.1), ONE)), saved), ""))
                .isZero();
        assertThat(asked(WavePolicy.NSTAR.decide(List.of(item("a", round(past, 8), ONE)), saved), ""))
                .isGreaterThan(1);
    }

    @Test
    void peopleWhoDoNotHelpAreAskedOnlyByLot() {
        ItemRound noise = round(past(4, 60, 0, 4, 0), 1);
        List<WaveItem> items = IntStream.range(0, 400)
                .mapToObj(i -> item("item " + i, noise, ONE))
                .toList();

        WaveDecision wave = WavePolicy.NSTAR.decide(items, once(2000));

        assertThat(wave.items()).extracting(ItemDecision::ground).containsOnly(Ground.NO_HELP, Ground.EXPLORATION);
        assertThat(wave.items().stream().filter(item -> item.n() > 0).count()).isBetween(8L, 36L);
        assertThat(wave.items()).allMatch(item -> item.rounds().get(0).chance() == 0.05);
    }

    @Test
    void whatTheLotDrawsIsNotTakenForBoughtOnItsMerit() {
        List<WaveItem> items = IntStream.range(0, 400)
                .mapToObj(i -> item("item " + i, round(List.of(), 1 + i / 4000.0), ONE))
                .toList();

        WaveDecision wave = WavePolicy.NSTAR.decide(items, once(200));

        List<ItemDecision> belowTheLine = wave.items().subList(0, 190);
        assertThat(belowTheLine)
                .filteredOn(item -> item.n() > 0)
                .isNotEmpty()
                .allMatch(item -> item.ground() == Ground.EXPLORATION
                        && item.rounds().get(0).chance() < 1);
        assertThat(belowTheLine).allMatch(item -> item.expected().rank() < wave.price());
    }

    @Test
    void anOwnerGetsOnlyTheirBestItemsAndTheRestOfTheFundGoesToOthers() {
        List<PoolTerms> owner = List.of(new PoolTerms(POOL, 1, 1, Optional.empty()));
        List<WaveItem> items = IntStream.range(0, 6)
                .mapToObj(i -> new WaveItem(
                        "item " + i,
                        NOW,
                        List.of(round(List.of(), 10 - i)),
                        ONE,
                        owner,
                        5,
                        OptionalInt.empty(),
                        Optional.of(i < 4 ? "Ann" : "Bo"),
                        1))
                .toList();

        WaveDecision wave = WavePolicy.NSTAR.decide(items, new Funding(3, 0, 0, List.of(), 2));

        assertThat(wave.items()).extracting(ItemDecision::n).containsExactly(1, 1, 0, 0, 1, 0);
        assertThat(wave.items().get(2).ground()).isEqualTo(Ground.CAPACITY);
    }

    @Test
    void anItemThatIsAddedComesFirstAndOneThatIsDroppedFreesItsMoney() {
        List<WaveItem> items = List.of(
                item("large", round(List.of(), 100), ONE).fixedAt(0),
                item("middle", round(List.of(), 10), ONE),
                item("small", round(List.of(), 1), ONE).fixedAt(1));

        assertThat(WavePolicy.NSTAR.decide(items, once(2)).items())
                .extracting(ItemDecision::n)
                .containsExactly(0, 1, 1);
    }
}
