package org.nstar.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.score.DistributionScores;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Source;
import org.nstar.testing.SharedData;

/** Walk-forward accuracy of machines against ARMA on real series. Arguments name the machines; the default is both blends. */
public final class MachineAccuracyBench {
    private record Study(String name, ForecastInput input, List<Period> origins) {}

    private record Score(double rmse, double crps, int rounds, long covered) {}

    private MachineAccuracyBench() {}

    public static void main(String... args) {
        List<Study> inflation = List.of(
                study("CPI", SharedData.fred("CPIAUCSL"), Target.LOG_CHANGE, 12, "1994-12", "2025-03", 3),
                study("core CPI", SharedData.fred("CPILFESL"), Target.LOG_CHANGE, 12, "2009-12", "2022-03", 3),
                study("PCE", SharedData.fred("PCEPI"), Target.LOG_CHANGE, 12, "2009-12", "2022-03", 3),
                study("core PCE", SharedData.fred("PCEPILFE"), Target.LOG_CHANGE, 12, "2009-12", "2022-03", 3));
        List<Study> others = List.of(
                study("unemployment", SharedData.fred("UNRATE"), Target.LEVEL, 12, "1994-12", "2025-03", 3),
                study("unadjusted CPI", SharedData.fred("CPIAUCNS"), Target.LOG_CHANGE, 6, "2004-12", "2024-05", 1),
                study("real GDP", macro("realgdp"), Target.LEVEL, 4, "1980Q1", "2008Q3", 1),
                study("investment", macro("realinv"), Target.PERCENT_CHANGE, 4, "1980Q1", "2008Q3", 1),
                study("T-bill rate", macro("tbilrate"), Target.CHANGE, 4, "1980Q1", "2008Q3", 1),
                study("real interest", macro("realint"), Target.LEVEL, 1, "1980Q1", "2009Q2", 1));
        for (String name : args.length > 0 ? List.of(args) : List.of("blend@2", "blend@1")) {
            report(Machines.named(name), inflation);
            report(Machines.named(name), others);
        }
    }

    private static void report(Machine machine, List<Study> studies) {
        System.out.printf(
                Locale.ROOT,
                "%n%s%nseries          rounds      RMSE      ARMA  ratio  cover      CRPS  seconds%n",
                machine.name());
        List<Score> scores = new ArrayList<>();
        double logRatios = 0;
        for (Study study : studies) {
            long start = System.nanoTime();
            Score score = score(machine, study);
            double seconds = (System.nanoTime() - start) / 1e9;
            double arma = score(Machines.named("arma"), study).rmse();
            System.out.printf(
                    Locale.ROOT,
                    "%-15s %6d %9.4f %9.4f %6.3f %5.0f%% %9.4f %8.1f%n",
                    study.name(),
                    score.rounds(),
                    score.rmse(),
                    arma,
                    score.rmse() / arma,
                    100.0 * score.covered() / score.rounds(),
                    score.crps(),
                    seconds);
            scores.add(score);
            logRatios += Math.log(score.rmse() / arma);
        }
        System.out.printf(
                Locale.ROOT,
                "Geometric mean of the ratios %.3f; the 80%% intervals cover %.1f%% of all rounds%n",
                Math.exp(logRatios / studies.size()),
                100.0
                        * scores.stream().mapToLong(Score::covered).sum()
                        / scores.stream().mapToInt(Score::rounds).sum());
    }

    private static Score score(Machine machine, Study study) {
        double squares = 0;
        double crps = 0;
        int rounds = 0;
        long covered = 0;
        ForecastInput whole = study.input();
        TrainingContext context = TrainingContext.inMemory();
        for (Period origin : study.origins()) {
            OptionalDouble outcome = whole.target().outcome(whole.history(), origin, whole.horizon());
            if (outcome.isPresent() && whole.history().value(origin).isPresent()) {
                Prediction prediction = machine.predict(whole.at(origin), context);
                double error = prediction.mean() - outcome.getAsDouble();
                squares += error * error;
                rounds++;
                Distribution distribution = prediction.distribution();
                crps += DistributionScores.crps(distribution, outcome.getAsDouble());
                covered += outcome.getAsDouble() >= distribution.quantile(0.1)
                                && outcome.getAsDouble() <= distribution.quantile(0.9)
                        ? 1
                        : 0;
            }
        }
        return new Score(Math.sqrt(squares / rounds), crps / rounds, rounds, covered);
    }

    private static Study study(
            String name, Series series, Target target, int horizon, String from, String to, int every) {
        List<Period> origins = Stream.iterate(
                        Period.parse(from), origin -> !origin.isAfter(Period.parse(to)), origin -> origin.plus(every))
                .toList();
        return new Study(name, new ForecastInput(series, target, horizon, 1), origins);
    }

    private static Series macro(String column) {
        Path table = SharedData.data("tables/us_macrodata.csv");
        return SeriesFiles.read(Source.of(table), Choices.NONE.with(Choice.COLUMN, column))
                .series();
    }
}
