package org.nstar.bench;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.nstar.format.ReaderFuzz;

/** Fuzzes the readers for longer than the tests do. Arguments: how many files, and the first seed. */
public final class FuzzBench {
    private FuzzBench() {}

    public static void main(String[] args) {
        int files = args.length > 0 ? Integer.parseInt(args[0]) : 100_000;
        long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
        Set<String> faults = new HashSet<>();
        long slowest = 0;
        for (long seed = first; seed < first + files; seed++) {
            long start = System.nanoTime();
            try {
                ReaderFuzz.run(seed);
            } catch (AssertionError fault) {
                Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
                List<StackTraceElement> where = Stream.of(cause.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("org.nstar"))
                        .limit(2)
                        .toList();
                if (faults.add(where.toString())) {
                    System.out.println(fault.getMessage() + "\n" + cause + " at " + where + "\n");
                }
            }
            slowest = Math.max(slowest, System.nanoTime() - start);
        }
        System.out.printf(
                Locale.ROOT,
                "%d files, %d faults; the slowest took %.1f s in all readers%n",
                files,
                faults.size(),
                slowest / 1e9);
        System.exit(faults.isEmpty() ? 0 : 1);
    }
}
