package org.nstar.engine.committee;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.committee.BatchTrainer.Trained;

/** One committee's training: it deals every start of every member to the threads, and keeps each member's best. */
final class CommitteeTraining {
    /** A total order, so that the winner does not depend on which start finished first. */
    private static final Comparator<Trained> BEST_FIRST =
            Comparator.comparingDouble(Trained::validationMse).thenComparingInt(Trained::start);

    private static final long REPORT_MILLIS = 200;

    private final TrainingTable sample;
    private final CommitteeSettings settings;
    private final long[] seeds;
    private final List<Queue> queues;
    private final AtomicReferenceArray<Trained> best;
    private final AtomicInteger finished = new AtomicInteger();

    CommitteeTraining(TrainingTable sample, CommitteeSettings settings, long seed) {
        this.sample = sample;
        this.settings = settings;
        SplittableRandom random = new SplittableRandom(seed);
        seeds = new long[settings.members()];
        int[] units = new int[settings.members()];
        for (int member = 0; member < seeds.length; member++) {
            seeds[member] = random.nextLong();
            units[member] = random.nextInt(settings.minUnits(), settings.maxUnits() + 1);
        }
        // The largest shapes go first, which leaves the small ones to even out the threads at the end.
        queues = IntStream.iterate(settings.maxUnits(), size -> size >= settings.minUnits(), size -> size - 1)
                .mapToObj(size -> new Queue(
                        new MemberShape(sample.width() + 1, size),
                        IntStream.range(0, units.length)
                                .filter(member -> units[member] == size)
                                .toArray()))
                .toList();
        best = new AtomicReferenceArray<>(settings.members());
    }

    List<MemberNetwork> run(int threads, DoubleConsumer progress) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletableFuture<?>[] workers = new CompletableFuture<?>[threads];
            Arrays.setAll(workers, i -> CompletableFuture.runAsync(this::work, pool));
            pool.shutdown();
            do {
                progress.accept((double) finished.get() / settings.members() / settings.starts());
            } while (!pool.awaitTermination(REPORT_MILLIS, TimeUnit.MILLISECONDS));
            CompletableFuture.allOf(workers).join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The committee's training was interrupted");
        } finally {
            pool.shutdownNow();
        }
        progress.accept(1);
        return IntStream.range(0, best.length())
                .mapToObj(member -> best.get(member).network())
                .toList();
    }

    private void work() {
        for (Queue queue : queues) {
            new BatchTrainer(sample, queue.shape).train(queue::next, this::keepIfBest);
        }
    }

    private void keepIfBest(Trained trained) {
        best.updateAndGet(
                trained.member(), rival -> rival == null || BEST_FIRST.compare(trained, rival) < 0 ? trained : rival);
        finished.incrementAndGet();
    }

    /** The starts of all members of one shape. */
    private final class Queue {
        private final MemberShape shape;
        private final int[] members;
        private final AtomicInteger taken = new AtomicInteger();

        Queue(MemberShape shape, int[] members) {
            this.shape = shape;
            this.members = members;
        }

        @Nullable
        MemberStart next() {
            int count = members.length * settings.starts();
            int index = taken.getAndUpdate(before -> Math.min(count, before + 1));
            if (index == count) {
                return null;
            }
            int member = members[index / settings.starts()];
            return MemberStart.draw(
                    member, index % settings.starts(), seeds[member], shape, sample.rows(), settings.varyInputs());
        }
    }
}
