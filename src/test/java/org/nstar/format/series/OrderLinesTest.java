package org.nstar.format.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.format.table.Samples.asked;
import static org.nstar.format.table.Samples.choices;
import static org.nstar.format.table.Samples.lines;
import static org.nstar.format.table.Samples.text;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Source;

class OrderLinesTest {
    /** Chairs sell for 10 on every day of January, March and April, twice on the 10th. Lamps sell once, for 7. */
    private static final Source ORDERS = orders("Order Date");

    private static Source orders(String heading) {
        StringBuilder file = new StringBuilder(
                "Row ID,Order ID," + heading + ",Ship Date,Customer,Postal Code,Product,Region,Sales,Quantity\n");
        List<LocalDate> days = LocalDate.of(2024, 1, 1)
                .datesUntil(LocalDate.of(2024, 5, 1))
                .filter(day -> day.getMonthValue() != 2)
                .flatMap(day -> day.getDayOfMonth() == 10 ? Stream.of(day, day) : Stream.of(day))
                .toList();
        for (int i = 0; i < days.size(); i++) {
            file.append(String.format(
                    Locale.ROOT,
                    "%d,A-%d,%s,%s,Buyer %d,%d,Chairs,%s,10,1%n",
                    i + 1,
                    i,
                    days.get(i),
                    days.get(i).plusDays(i % 9),
                    i % 17,
                    10_000 + i % 5,
                    i % 2 == 0 ? "East" : "West"));
        }
        return text(file + "99,A-99,2024-03-05,2024-03-07,Buyer 1,10001,\"Lamps, tall\",East,7,2\n");
    }

    private static String values(Source source, String choices) {
        return SeriesFiles.read(source, choices(choices)).series().toMap().toString();
    }

    private static Source days(String from, String until, Function<LocalDate, String> rows) {
        return text(LocalDate.parse(from)
                .datesUntil(LocalDate.parse(until))
                .map(rows)
                .collect(Collectors.joining("", "date,x\n", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reduce=sum;column=Sales                     | {2024-01=320.0, 2024-02=0.0, 2024-03=327.0, 2024-04=310.0}
            reduce=sum;column=Quantity;by=none          | {2024-01=32.0, 2024-02=0.0, 2024-03=34.0, 2024-04=31.0}
            reduce=sum;column=Lamps, tall, Sales        | {2024-01=0.0, 2024-02=0.0, 2024-03=7.0, 2024-04=0.0}
            reduce=sum;column=Chairs,Sales;by=product   | {2024-01=320.0, 2024-02=0.0, 2024-03=320.0, 2024-04=310.0}
            reduce=sum;column=Chairs,West,Sales         | {2024-01=160.0, 2024-02=0.0, 2024-03=160.0, 2024-04=150.0}
            reduce=mean;column=Chairs,Sales             | {2024-01=10.0, 2024-03=10.0, 2024-04=10.0}
            """)
    void linesAreTotalledOverallOrByALabel(String choices, String expected) {
        assertThat(values(ORDERS, choices)).isEqualTo(expected);
    }

    @Test
    void asksHowToGroupLinesAndThenGivesASeriesForEachLabel() {
        assertThat(asked(Choice.BY, () -> SeriesFiles.read(ORDERS)))
                .containsExactly("none", "Customer", "Postal Code", "Product", "Region");
        assertThat(asked(Choice.BY, () -> SeriesFiles.readAll(ORDERS, choices("reduce=sum;by=Colour"))))
                .contains("Region");

        SeriesSet set = SeriesFiles.readAll(ORDERS, choices("reduce=sum;by=Region"));

        assertThat(set.series())
                .extracting(SeriesFile::label)
                .containsExactly("East, Sales", "East, Quantity", "West, Sales", "West, Quantity");
        assertThat(set.series().get(0).series().toArray()).containsExactly(160, 0, 167, 160);
        assertThat(set.notes())
                .contains(
                        "The rows were dated by 'Order Date', not by 'Ship Date'.",
                        "A month without a row was summed to 0.");
    }

    @Test
    void aSurveyAsksWhichColumnCountsAndNamesItsSeriesByTheirLabelsAlone() {
        assertThat(asked(Choice.COLUMN, () -> SeriesFiles.readItems(ORDERS, choices("by=Region"))))
                .containsExactly("Sales", "Quantity");

        SeriesSet set = SeriesFiles.readAll(ORDERS, choices("reduce=sum;by=Region;column=quantity"));

        assertThat(set.series()).extracting(SeriesFile::label).containsExactly("East", "West");
        assertThat(set.series().get(0).series().toArray()).containsExactly(16, 0, 18, 16);
    }

    @Test
    void asksWhichDatesCountWhereNoHeadingSays() {
        Source file = orders("Placed");

        assertThat(asked(Choice.DATE_COLUMN, () -> values(file, "reduce=sum;column=Sales")))
                .containsExactly("Placed", "Ship Date");
        assertThat(values(file, "reduce=sum;column=Sales;date-column=placed"))
                .isEqualTo(values(ORDERS, "reduce=sum;column=Sales"));
    }

    @Test
    void equalSalesOnOneDayAllCountUnlessTheyAreCalledDuplicates() {
        Source file =
                days("2024-01-01", "2024-02-01", day -> (day + ",20\n").repeat(day.getDayOfMonth() == 10 ? 3 : 1));

        assertThat(values(file, "reduce=sum")).isEqualTo("{2024-01=660.0}");
        assertThat(values(file, "reduce=sum;duplicates=first")).isEqualTo("{2024-01=620.0}");
    }

    @Test
    void aMeanWeighsEveryRowAlike() {
        Source hours = days(
                "2024-02-01",
                "2024-03-01",
                day -> day + " 08:00,1\n" + (day.getDayOfMonth() == 1 ? day + " 20:00,31\n" : ""));

        assertThat(values(hours, "reduce=mean")).isEqualTo("{2024-02=2.0}");
    }

    @Test
    void daysWithoutASaleAtTheEdgesCostNoMonthIfTheyAreUsual() {
        Function<LocalDate, String> everyThird = day -> (day + ",1\n").repeat(day.getDayOfYear() % 3 == 0 ? 2 : 0);
        Function<LocalDate, String> daily = day -> (day + ",1\n").repeat(2);

        assertThat(values(days("2024-01-01", "2024-04-01", everyThird), "reduce=sum"))
                .isEqualTo("{2024-01=20.0, 2024-02=20.0, 2024-03=20.0}");
        assertThat(values(days("2024-01-01", "2024-03-25", everyThird), "reduce=sum"))
                .isEqualTo("{2024-01=20.0, 2024-02=20.0}");
        assertThat(values(days("2024-01-01", "2024-02-29", daily), "reduce=sum"))
                .isEqualTo("{2024-01=62.0}");
    }

    @Test
    void aMonthThatIsMarkedMissingIsNotZero() {
        Source rain = days("2024-01-01", "2024-04-01", day -> day + (day.getMonthValue() == 2 ? ",NA\n" : ",1\n"));

        assertThat(values(rain, "reduce=sum")).isEqualTo("{2024-01=31.0, 2024-03=31.0}");
    }

    @Test
    void linesDatedByMonthAreAskedAboutAndNeverThinnedOut() {
        Source file = lines("month,x~2024-01,1~2024-01,2~2024-01,3~2024-03,4~2024-03,5");

        assertThat(asked(Choice.REDUCE, () -> SeriesFiles.read(file))).contains("sum");
        assertThat(values(file, "reduce=sum")).isEqualTo("{2024-01=6.0, 2024-02=0.0, 2024-03=9.0}");
    }

    @Test
    void unitsAreAQuantityAlsoBeforeTheDates() {
        Source file = lines("product,units,price,month~A,7,2.5,2024-01~A,9,2.5,2024-02~A,4,2.6,2024-03");

        assertThat(values(file, "column=units")).isEqualTo("{2024-01=7.0, 2024-02=9.0, 2024-03=4.0}");
    }

    @Test
    void aTableOfSeriesIsTotalledOnlyOnRequest() {
        Source file = lines("geo,period,value~A,2024-01,1~A,2024-02,2~B,2024-01,10~B,2024-02,20");

        assertThat(asked(Choice.COLUMN, () -> values(file, "reduce=sum"))).containsExactly("A", "B");
        assertThat(values(file, "reduce=sum;by=none")).isEqualTo("{2024-01=11.0, 2024-02=22.0}");
    }
}
