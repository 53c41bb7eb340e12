package org.nstar.format.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Target;
import org.nstar.format.series.ItemTable.Item;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Samples;
import org.nstar.format.table.Source;

class ItemTableTest {
    @Test
    void readsEveryColumnAndLeavesBlanksUnsaid() {
        ItemTable table = read(
                "\uFEFFSeries;Target;Weight;Min;Max;Count;Owner;Colour\r\n007;Percent change;1,5;0;100;no;ann@example.org;red\r\nprofit;;;none;;;;\r\n");

        assertThat(table.items())
                .containsExactly(
                        new Item(
                                "007",
                                Optional.of(Target.PERCENT_CHANGE),
                                OptionalDouble.of(1.5),
                                new StatedBounds(OptionalDouble.of(0), OptionalDouble.of(100), Optional.of(false)),
                                Optional.of("ann@example.org")),
                        new Item(
                                "profit",
                                Optional.empty(),
                                OptionalDouble.empty(),
                                new StatedBounds(
                                        OptionalDouble.of(Double.NEGATIVE_INFINITY),
                                        OptionalDouble.empty(),
                                        Optional.empty()),
                                Optional.empty()));
        assertThat(table.notes()).singleElement().asString().contains("'Colour'");
    }

    @Test
    void rowsOfWordsAloneAreData() {
        assertThat(read("series,target,owner\ntbill,level,ann\ntotal,year-sum,\nhousing,,\n")
                        .items())
                .extracting(Item::series)
                .containsExactly("tbill", "total", "housing");
    }

    @Test
    void matchesSeriesByNameAndTellsOfTheRest() {
        List<String> told = new ArrayList<>();

        List<Item> items = read("series,weight\na,1\nBOLT,2\ngone,3\n").of(List.of("bolt", "A", "a"), told::add);

        assertThat(items).extracting(item -> item.weight().orElse(-1)).containsExactly(2.0, -1.0, 1.0);
        assertThat(told).singleElement().asString().contains("'gone'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,weight/a,1|no column 'series'",
                "series,weight/a,-1|row 2: A weight cannot be negative",
                "series,weight/a,inf|column B: 'inf' is not a number",
                "series,weight/a,heavy|row 2, column B",
                "series,min,max/a,5,1|row 2: No value is at least 5",
                "series,target/a,level/b,median|row 3: 'median' is not a target",
                "series,count/a,maybe|Write yes or no",
                "series,weight/a,1/a,2|second, different row",
                "series,weight/a,1/,2|names no series"
            })
    void refusesABadRowByItsPlace(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static ItemTable read(String text) {
        return ItemTable.read(Source.of("items.csv", text.getBytes(UTF_8)), Choices.NONE);
    }

    @Test
    void aRowOfTotalsIsNoItem() {
        ItemTable table =
                ItemTable.read(Samples.lines("series,target,weight~a,level,1~b,level,2~Total,,3"), Choices.NONE);

        assertThat(table.items()).extracting(ItemTable.Item::series).containsExactly("a", "b");
        assertThat(table.notes()).containsExactly("Left out as a total: row 4.");
    }
}
