package org.nstar.cli.terminal;

import java.io.PrintWriter;
import org.nstar.engine.Figures;
import org.nstar.engine.machine.ProgressListener;

/** Prints each step as it starts, and how far it is every few seconds, in whole lines that suit a log too. */
public final class ProgressLines implements ProgressListener {
    private static final long INTERVAL_NANOS = 5_000_000_000L;

    private final PrintWriter out;
    private String current = "";
    private long printedAt;

    public ProgressLines(PrintWriter out) {
        this.out = out;
    }

    @Override
    public synchronized void report(String step, double fraction) {
        boolean isNew = !step.equals(current);
        if (isNew || System.nanoTime() - printedAt > INTERVAL_NANOS) {
            out.println(isNew ? step : step + ": " + Figures.percent(fraction));
            out.flush();
            current = step;
            printedAt = System.nanoTime();
        }
    }
}
