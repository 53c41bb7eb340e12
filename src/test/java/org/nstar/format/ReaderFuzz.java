package org.nstar.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.nstar.format.RandomTable.pick;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Target;
import org.nstar.format.hub.ModelOutput;
import org.nstar.format.panel.PanelFiles;
import org.nstar.format.panel.SurveyPanel;
import org.nstar.format.people.PeopleFiles;
import org.nstar.format.series.ItemTable;
import org.nstar.format.series.SeriesFiles;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.ForecastTable;
import org.nstar.format.table.NumberTable;
import org.nstar.format.table.Samples;
import org.nstar.format.table.Source;

/** Spoils a sound file at random and gives it to every reader, which must read it, ask, or refuse it clearly. */
public final class ReaderFuzz {
    /** All that a reader may allocate for a file of a few kilobytes, garbage included. It bounds the time too. */
    private static final long MOST_ALLOCATED = 256L << 20;

    private static final List<String> SOUND = List.of(
            "series,origin,horizon,forecaster,forecast,low,high~a,2024-01,1,x,2,1,3~a,2024-02,1,y,2.5,2,4~b,2024-01,2,x,7,,",
            "series,origin,horizon,forecaster,quantile,value~a,2024-01,1,x,0.1,1~a,2024-01,1,x,0.5,2~a,2024-01,1,x,0.9,4",
            "series,origin,horizon,forecaster,lower,upper,probability~a,2024-01,1,x,,1,20~a,2024-01,1,x,1,2,50~a,2024-01,1,x,2,,30",
            "series,target,weight,min,max,count,owner~a,level,2,0,100,yes,a@example.org~b,change,,none,,no,",
            "origin,mean,variance,q0.1,q0.9~2024-01,1,2,0,2~2024-02,2,2,1,3",
            "Name,Surname,Work email,Manager~Ann,Lee,ann@example.org,max@example.org~Bo,,Bo <bo@example.org>,",
            "origin_date,target,horizon,output_type,output_type_id,value~2024-01-06,t,1,quantile,0.1,1~2024-01-06,t,1,quantile,0.9,3",
            "YEAR,QUARTER,ID,CPI1,CPI2,CPI3,CPI4,CPI5,CPI6~2020,1,7,1,2,3,2,2,2~2020,2,7,1,2,#N/A,2,2,2",
            "Missing: -999~YEAR,DOY,temp~2023,364,1~2023,365,-999~2024,1,3~2024,2,<1",
            "YEAR,WEEK,x~2025,52,1K~2025,53,2M~2026,1,3");
    private static final List<String> ODD = List.of(
            "",
            "0",
            "-1",
            "53",
            "366",
            "1e299",
            "-1e299",
            "1e-300",
            "1,234",
            "1.234",
            "NA",
            "<1",
            "9B",
            "1600",
            "2199-12-31",
            "1600-01-01",
            "2023.1",
            "2025-EW53",
            "2026-W53",
            "01/02/24",
            "45292",
            "Feb",
            "Q4",
            "Total",
            "date",
            "year",
            "week",
            "day",
            "vintage",
            "value",
            "Order ID",
            "X_20240105",
            "\"",
            "#",
            "@",
            "sep=\"",
            "\u0000",
            "\uD83D\uDE00",
            "\u0663");
    private static final List<BiConsumer<Source, Choices>> READERS = List.of(
            SeriesFiles::read,
            SeriesFiles::readAll,
            NumberTable::read,
            ItemTable::read,
            PeopleFiles::read,
            (file, choices) ->
                    PanelFiles.read(file, Frequency.MONTHLY, Target.LOG_CHANGE, file.size() % 2 == 0 ? 1 : 12, choices),
            (file, choices) -> SurveyPanel.read(file, Frequency.MONTHLY, choices),
            (file, choices) -> ForecastTable.read(file, Frequency.MONTHLY, choices),
            (file, choices) -> ModelOutput.read(file, "origin_date", ""));

    private ReaderFuzz() {}

    /** How many readers accept the file of this seed. Throws {@link AssertionError} for anything but a refusal. */
    public static int run(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<List<String>> rows = spoiled(random);
        String text = rows.stream().map(row -> String.join(",", row)).collect(Collectors.joining("\n"));
        byte[] bytes = switch (random.nextInt(10)) {
            case 0 -> damaged(text.getBytes(UTF_8), random);
            case 1 -> damaged(workbook(rows), random);
            case 2 -> damagedInside(workbook(rows), random);
            default -> text.getBytes(UTF_8);
        };
        return readersThatAccept(bytes, random, "seed " + seed + ":\n" + text);
    }

    /** Every question is answered with one of its own options, which must settle it. */
    static int readersThatAccept(byte[] bytes, Random random, String description) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Source file = Source.of("file", bytes);
        int accepted = 0;
        for (BiConsumer<Source, Choices> reader : READERS) {
            Choices choices = Choices.NONE
                    .with(Choice.FREQUENCY, pick(random, List.of("", "", "", "weekly", "annual")))
                    .with(Choice.REDUCE, pick(random, List.of("", "", "sum")));
            for (boolean asking = true; asking; ) {
                long before = threads.getCurrentThreadAllocatedBytes();
                asking = false;
                try {
                    reader.accept(file, choices);
                    accepted++;
                } catch (AmbiguousInputException question) {
                    // The reader of a hub's files takes no choices.
                    asking = choices.get(question.choice()).isEmpty();
                    if (!asking && READERS.indexOf(reader) < READERS.size() - 1) {
                        throw new AssertionError("Asked again: " + choices + ", " + description, question);
                    }
                    choices = choices.with(
                            question.choice(), pick(random, question.options()).value());
                } catch (InvalidInputException refusal) {
                    if (!String.valueOf(refusal.getMessage()).endsWith(".")) {
                        throw new AssertionError("An unclear refusal: " + description, refusal);
                    }
                } catch (RuntimeException | StackOverflowError crash) {
                    throw new AssertionError("A crash: " + choices + ", " + description, crash);
                }
                if (threads.getCurrentThreadAllocatedBytes() - before > MOST_ALLOCATED) {
                    throw new AssertionError("Too much work: " + choices + ", " + description);
                }
            }
        }
        return accepted;
    }

    private static List<List<String>> spoiled(Random random) {
        Stream<List<String>> sound = random.nextBoolean()
                ? RandomTable.drawn(pick(random, List.of(RandomTable.Shape.values())), random).rows().stream()
                        .limit(2 + random.nextInt(30))
                : Stream.of(pick(random, SOUND).split("~", -1)).map(line -> List.of(line.split(",", -1)));
        List<List<String>> rows = sound.<List<String>>map(
                        row -> new ArrayList<>(row.subList(0, Math.min(row.size(), 20))))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int change = random.nextInt(4); change >= 0; change--) {
            List<String> row = pick(random, rows);
            int column = random.nextInt(row.size());
            String odd = pick(random, ODD);
            switch (random.nextInt(8)) {
                case 0 -> rows.add(random.nextInt(rows.size()), new ArrayList<>(row));
                case 1 -> Collections.swap(rows, random.nextInt(rows.size()), random.nextInt(rows.size()));
                case 2 ->
                    rows.stream().skip(1).filter(each -> column < each.size()).forEach(each -> each.set(column, odd));
                case 3 -> row.add(column, odd);
                case 4 -> row.set(column, pick(random, pick(random, rows)));
                default -> row.set(column, odd);
            }
        }
        return rows;
    }

    private static byte[] workbook(List<List<String>> rows) {
        return Samples.workbookBytes(book -> {
            var sheet = book.newWorksheet("Data");
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < rows.get(row).size(); column++) {
                    String cell = rows.get(row).get(column);
                    if (cell.matches("-?\\d+(\\.\\d+)?")) {
                        sheet.value(row, column, new BigDecimal(cell));
                    } else {
                        sheet.value(row, column, cell);
                    }
                }
            }
        });
    }

    private static byte[] damaged(byte[] bytes, Random random) {
        random.ints(1 + random.nextInt(4), 0, Math.max(1, bytes.length))
                .filter(i -> i < bytes.length)
                .forEach(i -> bytes[i] = (byte) (random.nextBoolean() ? '0' + random.nextInt(43) : random.nextInt()));
        return bytes;
    }

    /** Damage to packed bytes seldom gets past the archive, so this spoils the sheet's XML. */
    private static byte[] damagedInside(byte[] workbook, Random random) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var in = ZipFile.builder().setByteArray(workbook).get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (var entry : Collections.list(in.getEntries())) {
                byte[] content = in.getInputStream(entry).readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().contains("sheet1") ? damaged(content, random) : content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
