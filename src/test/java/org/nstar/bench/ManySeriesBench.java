package org.nstar.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.score.DistributionScores;
import org.nstar.engine.series.Period;
import org.nstar.testing.SharedData;

/**
 * {@code nstar forecast --all}, through the launcher, beside statsforecast. Arguments choose among {@code accuracy},
 * {@code speed} and {@code scale}. {@code PYTHON} names an interpreter that has statsforecast. The ensemble's forecasts
 * take a quarter of an hour and never change, so they are kept in {@code target/many-series}; times are never kept.
 */
public final class ManySeriesBench {
    private static final Path FOLDER = Path.of("target/many-series");
    private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");
    private static final Data MONTHLY = new Data("m3_monthly", 12, 18, 12);
    private static final List<Data> SETS = List.of(
            new Data("m3_yearly", 1, 6, 1), new Data("m3_quarterly", 4, 8, 4), MONTHLY, new Data("carparts", 12, 6, 1));

    /** @param lag of the changes that scale a series' loss */
    private record Data(String name, int season, int horizon, int lag) {
        Path file(String part) {
            return SharedData.data("many/" + name + "_" + part + ".csv");
        }
    }

    private record Score(double loss, double covered, long belowZero) {}

    private ManySeriesBench() {}

    public static void main(String... args) throws IOException, InterruptedException {
        Files.createDirectories(FOLDER);
        for (String part : args.length > 0 ? args : new String[] {"accuracy", "speed", "scale"}) {
            switch (part) {
                case "accuracy" -> accuracy();
                case "speed" -> speed();
                case "scale" -> scale();
                default -> throw new IllegalArgumentException("Choose accuracy, speed or scale, not " + part);
            }
        }
    }

    private static void accuracy() throws IOException, InterruptedException {
        System.out.println("set             nstar  ensemble  ratio  cover  ensemble's  below zero");
        double logRatios = 0;
        for (Data data : SETS) {
            Path ours = FOLDER.resolve(data.name() + "-nstar.csv");
            Path theirs = FOLDER.resolve(data.name() + "-ensemble.csv");
            nstar(data.file("train"), data.horizon(), ours);
            if (!Files.exists(theirs)) {
                peer(data, theirs, "ets", "theta", "arima", "ces");
            }
            Score own = score(data, ours);
            Score peer = score(data, theirs);
            logRatios += Math.log(own.loss() / peer.loss());
            System.out.printf(
                    Locale.ROOT,
                    "%-14s %6.3f %9.3f %6.3f %5.1f%% %10.1f%% %11d%n",
                    data.name(),
                    own.loss(),
                    peer.loss(),
                    own.loss() / peer.loss(),
                    100 * own.covered(),
                    100 * peer.covered(),
                    own.belowZero());
        }
        System.out.printf(Locale.ROOT, "Geometric mean of the ratios: %.3f%n", Math.exp(logRatios / SETS.size()));
    }

    private static void speed() throws IOException, InterruptedException {
        double own = nstar(MONTHLY.file("train"), MONTHLY.horizon(), FOLDER.resolve("timed.csv"));
        double peer = peer(MONTHLY, FOLDER.resolve("timed.csv"), "ets");
        System.out.printf(
                Locale.ROOT, "Processor time: nstar %.1f s, AutoETS %.1f s, ratio %.2f%n", own, peer, own / peer);
    }

    private static void scale() throws IOException, InterruptedException {
        for (int count : new int[] {1_000, 10_000}) {
            Path file = simulated(count);
            long start = System.nanoTime();
            double used = nstar(file, 6, FOLDER.resolve("timed.csv"));
            System.out.printf(
                    Locale.ROOT,
                    "%d simulated series: %.1f s, and %.1f s of processor time, or %.1f ms each%n",
                    count,
                    (System.nanoTime() - start) / 1e9,
                    used,
                    1000 * used / count);
        }
    }

    /** Eight years of months, which 10,000 series can have in one long file, with seasons and a level that wanders. */
    private static Path simulated(int count) throws IOException {
        Path file = FOLDER.resolve("simulated.csv");
        Random random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("series,period,value\n");
            for (int series = 0; series < count; series++) {
                double level = 3 + 4 * random.nextDouble();
                double swing = 0.4 * random.nextDouble();
                for (int t = 0; t < 96; t++) {
                    level += 0.02 * random.nextGaussian();
                    long value = Math.round(Math.exp(
                            level + swing * Math.sin(Math.PI * (t + series) / 6) + 0.1 * random.nextGaussian()));
                    out.write("P" + series + "," + Period.month(2010, 1).plus(t) + "," + value + "\n");
                }
            }
        }
        return file;
    }

    /** The scaled quantile loss over the deciles. A series that never changed has no scale, and is left out. */
    private static Score score(Data data, Path forecasts) throws IOException {
        Map<String, List<Double>> train = values(data.file("train"));
        Map<String, List<Double>> test = values(data.file("test"));
        List<String> lines = Files.readAllLines(forecasts);
        List<String> header = List.of(lines.get(0).split(",", -1));
        if (lines.size() - 1 != train.size() * data.horizon()) {
            throw new IllegalStateException(forecasts + " lacks some forecasts");
        }
        DoubleSummaryStatistics losses = new DoubleSummaryStatistics();
        double covered = 0;
        long belowZero = 0;
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            List<Double> past = train.getOrDefault(cells[0], List.of());
            double scale = IntStream.range(data.lag(), past.size())
                    .mapToDouble(t -> Math.abs(past.get(t) - past.get(t - data.lag())))
                    .average()
                    .orElseThrow();
            double outcome =
                    test.getOrDefault(cells[0], List.of()).get(Integer.parseInt(cells[header.indexOf("horizon")]) - 1);
            Map<Double, Double> deciles = new HashMap<>();
            Levels.DECILES.forEach(level -> deciles.put(level, Double.parseDouble(cells[header.indexOf("q" + level)])));
            Distribution forecast = Distribution.ofQuantiles(deciles);
            if (scale > 0) {
                losses.accept(DistributionScores.quantileLoss(forecast, Levels.DECILES, outcome) / scale);
                covered += outcome >= forecast.quantile(0.1) && outcome <= forecast.quantile(0.9) ? 1 : 0;
            }
            belowZero += forecast.quantile(0.1) < 0 ? 1 : 0;
        }
        return new Score(losses.getAverage(), covered / losses.getCount(), belowZero);
    }

    private static Map<String, List<Double>> values(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.groupingBy(
                        cells -> cells[0],
                        Collectors.mapping(cells -> Double.parseDouble(cells[2]), Collectors.toList())));
    }

    /** In a 512 MB heap. Returns the processor time of the whole process, which the shell's {@code times} gives last. */
    private static double nstar(Path series, int horizon, Path out) throws IOException, InterruptedException {
        String times = run(List.of(
                "sh",
                "-c",
                "NSTAR_JAVA_OPTS=\"-Xmx512m $NSTAR_JAVA_OPTS\" ./nstar \"$@\" >/dev/null && times",
                "sh",
                "forecast",
                "--all",
                "--series",
                series.toString(),
                "--target",
                "level",
                "--horizon",
                "1.." + horizon,
                "--out",
                out.toString()));
        return TIME.matcher(times)
                .results()
                .skip(2)
                .mapToDouble(time -> 60 * Integer.parseInt(time.group(1)) + Double.parseDouble(time.group(2)))
                .sum();
    }

    /** Returns the processor time of the fitting, without Python's start. */
    private static double peer(Data data, Path out, String... models) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                System.getenv().getOrDefault("PYTHON", "python3"),
                "src/test/resources/bench/peer.py",
                data.file("train").toString(),
                "" + data.season(),
                "" + data.horizon(),
                out.toString()));
        command.addAll(List.of(models));
        return Double.parseDouble(run(command));
    }

    private static String run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " exited with " + process.exitValue());
        }
        return printed;
    }
}
