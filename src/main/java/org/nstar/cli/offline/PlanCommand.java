package org.nstar.cli.offline;

import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nstar.cli.terminal.Output;
import org.nstar.cli.terminal.TextTable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Words;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.paper.PaperRule;
import org.nstar.engine.hiring.paper.PaperRule.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        sortOptions = false,
        description = "Say how many people to ask, by the rule of Miyoshi and Matsubara (2018).")
public final class PlanCommand implements Runnable {
    private static final int MOST_PEOPLE = 100_000;
    private static final int MOST_ROWS = 25;
    private static final double LARGEST = 1e100;

    @Option(names = "--machine-var", required = true, paramLabel = "V", description = "The machine's variance.")
    private double machineVariance;

    @Option(names = "--human-var", required = true, paramLabel = "A", description = "Variance of one person's error.")
    private double humanVariance;

    @Option(
            names = "--human-cov",
            required = true,
            paramLabel = "B",
            description = "Covariance of two people's errors.")
    private double humanCovariance;

    @Option(
            names = "--cross-cov",
            required = true,
            paramLabel = "C",
            description = "Covariance of a person's error and the machine's.")
    private double crossCovariance;

    @Option(names = "--max", required = true, paramLabel = "N", description = "N_max, the most people to ask.")
    private int maxPeople;

    @Option(
            names = "--price",
            paramLabel = "P",
            description = "The fall in expected squared error that each person must buy (default: 0).")
    private double price;

    @Mixin
    private Output output;

    private record Result(
            int n,
            boolean useMachine,
            double expectedMse,
            OptionalDouble interiorMinimum,
            List<Plan> curve,
            List<String> notes) {}

    @Override
    public void run() {
        requireWithin("--machine-var", machineVariance, 0);
        requireWithin("--human-var", humanVariance, 0);
        requireWithin("--human-cov", humanCovariance, -LARGEST);
        requireWithin("--cross-cov", crossCovariance, -LARGEST);
        requireWithin("--price", price, 0);
        if (maxPeople < 0 || maxPeople > MOST_PEOPLE) {
            throw new InvalidInputException("--max must be from 0 to " + MOST_PEOPLE + ", not " + maxPeople + ".");
        }
        if (Math.abs(humanCovariance) > humanVariance) {
            throw new InvalidInputException("--human-cov (" + humanCovariance + ") is larger in size than --human-var ("
                    + humanVariance + "), which no errors can give. Check that the two are not swapped.");
        }
        PaperRule rule = new PaperRule(machineVariance, new Moments(humanVariance, humanCovariance, crossCovariance));
        Plan best = rule.best(maxPeople, price);
        if (best.expectedMse() < 0) {
            throw new InvalidInputException("These moments give a negative squared error for n = " + best.n()
                    + ", so they cannot all hold. Bring --human-cov or --cross-cov nearer to zero.");
        }
        List<Plan> curve =
                IntStream.rangeClosed(0, maxPeople).mapToObj(rule::with).toList();
        Result result =
                new Result(best.n(), best.useMachine(), best.expectedMse(), rule.interiorMinimum(), curve, notes());
        output.print(result, out -> describe(result, out));
    }

    private List<String> notes() {
        return crossCovariance * crossCovariance > machineVariance * humanVariance
                ? List.of("These moments imply a correlation beyond 1 between a person and the machine.")
                : List.of();
    }

    private void describe(Result result, PrintWriter out) {
        String people = Words.people(result.n());
        String advice = result.n() == 0
                ? "Ask nobody and use the machine alone."
                : "Ask " + people
                        + (result.useMachine() ? " and average with the machine." : " and leave the machine out.");
        out.println("n* = " + result.n() + ". " + advice + " Expected squared error: "
                + TextTable.number(result.expectedMse(), 4) + ".");
        result.notes().forEach(out::println);
        out.println();
        TextTable table = new TextTable("n", "machine", "expected MSE", "with price", "");
        for (Plan plan : result.curve()) {
            if (plan.n() < MOST_ROWS || plan.n() == result.n() || plan.n() == maxPeople) {
                table.add(
                        Integer.toString(plan.n()),
                        plan.useMachine() ? "yes" : "no",
                        TextTable.number(plan.expectedMse(), 4),
                        TextTable.number(plan.expectedMse() + price * plan.n(), 4),
                        plan.n() == result.n() ? "<- n*" : "");
            }
        }
        table.print(out);
    }

    private static void requireWithin(String option, double value, double least) {
        if (!(value >= least && value <= LARGEST)) {
            throw new InvalidInputException(option + " must be a number from " + (least == 0 ? "0" : "-1e100")
                    + " to 1e100, not " + value + ".");
        }
    }
}
