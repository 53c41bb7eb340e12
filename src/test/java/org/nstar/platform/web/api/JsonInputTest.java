package org.nstar.platform.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.input.Refusal;

class JsonInputTest {
    record Order(int count, Optional<Double> weight, Optional<Boolean> urgent, Optional<List<Amount>> prices) {}

    @Test
    void anOptionalFieldMayBeAbsentOrNull() throws IOException {
        assertThat(read("{'count': 2, 'weight': 3, 'urgent': null}"))
                .isEqualTo(new Order(2, Optional.of(3.0), Optional.empty(), Optional.empty()));
    }

    @Test
    void aByteOrderMarkIsPassedOver() throws IOException {
        assertThat(read("\uFEFF{'count': 2}").count()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                         | count              | is missing
            {'count': null}                                            | count              | is missing
            {'count': 1.5}                                             | count              | a whole number
            {'count': '1'}                                             | count              | a whole number
            {'count': 99999999999}                                     | count              | out of range
            {'count': 1, 'count': 2}                                   | count              | comes twice
            {'count': 1, 'wieght': 2}                                  | wieght             | count, prices, urgent, weight
            {'count': 1, 'weight': 1e999}                              | weight             | between
            {'count': 1, 'weight': 'NaN'}                              | weight             | a number
            {'count': 1, 'weight': ''}                                 | weight             | a number
            {'count': 1, 'weight': NaN}                                | weight             | line 1, column
            {'count': 1, 'urgent': 1}                                  | urgent             | true or false
            {'count': 1, 'prices': {}}                                 | prices             | a list
            {'count': 1, 'prices': [null]}                             | prices[0]          | is missing
            {'count': 1, 'prices': ['2 USD']}                          | prices[0]          | an object
            {'count': 1, 'prices': [{'amount': '2'}]}                  | prices[0].currency | is missing
            {'count': 1, 'prices': [{'amount': 2, 'currency': 'USD'}]} | prices[0].amount   | a string
            {'count': 1, 'prices': [{'amount': '\\u0000'}]}            | prices[0].amount   | NUL
            {'count': 1, 'prices': [{'amount': '2]}                    | prices[0].amount   | not valid JSON
            """)
    void aMistakeIsRefusedByItsField(String json, String field, String cause) {
        assertThatThrownBy(() -> read(json))
                .hasMessageContaining(cause)
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.field()).contains(field));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[]", "count=1", "{'count': 1} {}"})
    void whatIsNotOneObjectIsRefused(String json) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("JSON");
    }

    private static Order read(String json) throws IOException {
        return JsonInput.read(new ByteArrayInputStream(json.replace('\'', '"').getBytes(UTF_8)), Order.class);
    }
}
