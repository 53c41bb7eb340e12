package org.nstar.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.hiring.wave.Funding;
import org.nstar.engine.hiring.wave.ItemDecision;
import org.nstar.engine.hiring.wave.ItemRound;
import org.nstar.engine.hiring.wave.WaveDecision;
import org.nstar.engine.hiring.wave.WaveItem;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;

/** Times learning and deciding for a simulated wave at 6 horizons, with 36 past rounds, at two sizes. */
public final class WavePolicyBench {
    private static final Period NOW = Period.month(2030, 1);
    private static final List<PoolTerms> POOLS = List.of(new PoolTerms("staff", 1, 5, Optional.empty()));

    private WavePolicyBench() {}

    public static void main(String... args) {
        seconds(200);
        double small = seconds(200);
        double large = seconds(2000);
        System.out.printf(
                Locale.ROOT,
                "200 items: %.2f s; 2,000 items: %.2f s, which is %.1f times as long%n",
                small,
                large,
                large / small);
    }

    /** Of this thread's processor time, making the simulated past included. */
    private static double seconds(int items) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Random random = new Random(1);
        List<List<QuestionEvidence>> evidence = IntStream.range(0, items)
                .mapToObj(item -> IntStream.rangeClosed(1, 6)
                        .mapToObj(horizon -> QuestionEvidence.of("item " + item, horizon, past(random)))
                        .toList())
                .toList();
        Learning learning = new Learning(evidence.stream().flatMap(List::stream).toList());
        List<WaveItem> wave = new ArrayList<>();
        for (List<QuestionEvidence> item : evidence) {
            List<ItemRound> rounds = item.stream()
                    .map(question ->
                            new ItemRound(new Prediction(0, 1, "simulated"), learning.beliefs(question, POOLS, 1)))
                    .toList();
            wave.add(
                    new WaveItem(item.get(0).item(), NOW, rounds, OptionalDouble.of(random.nextDouble()), POOLS, 5, 1));
        }
        WaveDecision decision = WavePolicy.NSTAR.decide(wave, Funding.of(new Allowance(items / 5, items / 5.0)));
        double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
        System.gc();
        long megabytes =
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
        System.out.printf(
                Locale.ROOT,
                "%d items, %d responses bought, %d MB in use%n",
                wave.size(),
                decision.items().stream().mapToInt(ItemDecision::n).sum(),
                megabytes);

        return seconds;
    }

    private static List<PastRound> past(Random random) {
        List<PastRound> past = new ArrayList<>();
        for (int back = 36; back >= 1; back--) {
            double seen = 0.6 * random.nextGaussian();
            List<PoolResponse> responses = random.nextInt(5) == 0
                    ? List.of(new PoolResponse("someone", "staff", seen + 0.5 * random.nextGaussian()))
                    : List.of();
            past.add(new PastRound(
                    NOW.minus(back),
                    0,
                    0.5 + random.nextDouble(),
                    responses,
                    1,
                    OptionalDouble.of(seen + 0.8 * random.nextGaussian()),
                    OptionalDouble.empty()));
        }
        return past;
    }
}
