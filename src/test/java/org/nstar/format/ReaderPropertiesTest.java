package org.nstar.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.nstar.format.RandomTable.pick;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.series.SeriesFile;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.series.SeriesSet;
import org.nstar.format.table.Samples;
import org.nstar.format.table.Source;

class ReaderPropertiesTest {
    private static final List<String> FRAGMENTS = List.of(
            "",
            "",
            "date",
            "Year",
            "month",
            "quarter",
            "day",
            "value",
            "origin",
            "forecaster",
            "forecast",
            "mean",
            "variance",
            "q10",
            "question",
            "excluded",
            "vintage",
            "geo",
            "email",
            "CPI1",
            "CPI2",
            "CPI5",
            "X_BP",
            "X_12M",
            "X_20240105",
            "Total",
            "Jan",
            "Feb",
            "Q1",
            "W53",
            "2024",
            "2023",
            "1600",
            "2024-01",
            "2024-02",
            "2024Q1",
            "2024-W01",
            "2024-01-05",
            "2024-01-08",
            "01/02/24",
            "13/01/2024",
            "45292",
            "1",
            "2",
            "12",
            "0",
            "1.5",
            "1,5",
            "1.234",
            "-3",
            "1e299",
            ".",
            "\"",
            "#",
            "a@example.org");

    /** One way of saving a table. */
    private record Style(
            String separator, boolean decimalComma, DateTimeFormatter dates, boolean quoted, Random random) {
        static Style drawn(Random random) {
            String pattern = pick(
                    random,
                    List.of(
                            "yyyy-MM",
                            "yyyy-MM-dd",
                            "yyyy/M/d",
                            "dd.MM.yyyy",
                            "d/M/yyyy",
                            "M/d/yyyy",
                            "MMM yyyy",
                            "MMMM yyyy",
                            "yyyy MMM",
                            "MMM-yy",
                            "d MMM yyyy",
                            "yyyy'M'MM",
                            "yyyyMM",
                            "MM/yyyy",
                            "yyyy-MM-dd'T00:00:00Z'"));
            Locale language = pick(random, List.of(Locale.ENGLISH, Locale.GERMAN, Locale.FRENCH));
            return new Style(
                    pick(random, List.of(",", ";", "\t", "|")),
                    random.nextBoolean(),
                    DateTimeFormatter.ofPattern(pattern, language),
                    random.nextBoolean(),
                    random);
        }

        String number(double value) {
            return BigDecimal.valueOf(value).toPlainString().replace(".", decimalComma ? "," : ".");
        }

        Source save(List<String> header, List<List<String>> rows) {
            List<String> lines = rows.stream().map(this::line).collect(Collectors.toCollection(ArrayList::new));
            if (random.nextBoolean()) {
                Collections.reverse(lines);
            }
            lines.add(random.nextInt(lines.size()), pick(random, List.of("", "  ", separator)));
            lines.add(0, random.nextBoolean() ? line(header) : line(header).toUpperCase(Locale.ROOT));
            lines.add(0, pick(random, List.of("", "Prices, 2020 = 100", "Stand: 22.11.2024")));
            lines.add(pick(random, List.of("", "Source: an agency, 2024")));
            String encoding = pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
            String mark = encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
            String content = mark + String.join(pick(random, List.of("\n", "\r\n", "\r")), lines);
            return Source.of("file", content.getBytes(Charset.forName(encoding)));
        }

        private String line(List<String> cells) {
            return cells.stream()
                    .map(cell -> quoted || cell.contains(separator) ? '"' + cell + '"' : cell)
                    .collect(Collectors.joining(separator));
        }
    }

    /** More than a year of values with two decimals, which leave nothing to ask. */
    private static Series drawSeries(Random random) {
        double[] values = random.ints(14 + random.nextInt(20), -30_000, 300_000)
                .mapToDouble(cents -> cents / 100.0)
                .toArray();
        return Series.of(Period.month(1950 + random.nextInt(80), 1 + random.nextInt(12)), values);
    }

    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    void aSeriesReadsAlikeHoweverItIsSaved(@ForAll long seed) {
        Random random = new Random(seed);
        Series series = drawSeries(random);
        Style style = Style.drawn(random);
        List<List<String>> rows = new ArrayList<>();
        series.toMap()
                .forEach((period, value) ->
                        rows.add(List.of(style.dates().format(period.firstDay()), style.number(value))));

        assertThat(SeriesFiles.read(style.save(List.of(pick(random, List.of("date", "when")), "x"), rows))
                        .series())
                .isEqualTo(series);
    }

    @Property(tries = 330, seed = "5", shrinking = ShrinkingMode.OFF)
    void everyLayoutReadsBackWhateverItsLabelsLookLike(@ForAll RandomTable.Shape shape, @ForAll long seed) {
        RandomTable table = RandomTable.drawn(shape, new Random(seed));

        SeriesSet read = SeriesFiles.readAll(Samples.text(table.csv()), table.choices());

        boolean single = table.expected().containsKey("");
        assertThat(read.series().stream()
                        .collect(Collectors.toMap(one -> single ? "" : one.label(), SeriesFile::series)))
                .as(table::csv)
                .isEqualTo(table.expected());
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void aPanelReadsAlikeHoweverItIsSaved(@ForAll long seed) {
        Random random = new Random(seed);
        Style style = Style.drawn(random);
        List<Panel.Entry> entries = new ArrayList<>();
        drawSeries(random)
                .toMap()
                .forEach((origin, value) ->
                        entries.add(new Panel.Entry(origin, pick(random, List.of("7", "Zoë", "Lee, Ann")), value)));
        List<List<String>> rows = entries.stream()
                .map(entry -> List.of(
                        style.dates().format(entry.origin().firstDay()),
                        entry.forecaster(),
                        style.number(entry.forecast())))
                .toList();
        Source source = style.save(List.of("origin", "forecaster", "forecast"), rows);

        assertThat(PanelFiles.read(source, Frequency.MONTHLY, Target.LEVEL, 1).entries())
                .isEqualTo(entries);
    }

    @Property(tries = 500, seed = "3", shrinking = ShrinkingMode.OFF)
    void aJumbleOfCellsIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(5);
        String separator = pick(random, List.of(",", ";", "\t"));
        // Each column draws on a few neighbouring fragments, so that many jumbles get as far as a real table would.
        int[] kinds = random.ints(width, 0, FRAGMENTS.size()).toArray();
        String content = IntStream.range(0, 1 + random.nextInt(9))
                .mapToObj(row -> IntStream.range(0, width)
                        .mapToObj(column -> row == 0 || random.nextInt(8) == 0
                                ? pick(random, FRAGMENTS.subList(0, row == 0 ? 30 : FRAGMENTS.size()))
                                : FRAGMENTS.get(26 + (kinds[column] + random.nextInt(3)) % (FRAGMENTS.size() - 26)))
                        .collect(Collectors.joining(separator)))
                .collect(Collectors.joining("\n"));

        int accepted = ReaderFuzz.readersThatAccept(content.getBytes(UTF_8), random, content);

        Statistics.collect(accepted > 1);
        Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 3));
    }

    @Example
    void seedsThatOnceFoundFaultsAreReadOrRefused() {
        assertThatNoException().isThrownBy(() -> LongStream.of(2345, 10_638).forEach(ReaderFuzz::run));
    }

    @Property(tries = 500, seed = "4", shrinking = ShrinkingMode.OFF)
    void aSpoiledFileIsReadOrRefusedWithinBounds(@ForAll long seed) {
        Statistics.collect(ReaderFuzz.run(seed) > 0);
        Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 30));
    }
}
