package org.nstar.platform.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredFormatTest {
    record Note(String text, int count, Optional<BigDecimal> share) {}

    private static final StoredFormat<Note> FIRST = StoredFormat.of(Note.class);
    private static final StoredFormat<Note> SECOND = FIRST.upgradedBy(document -> document.put("count", 7));

    @Test
    void aDocumentCarriesItsFormatAndReadsBack() {
        Note note = new Note("a", 2, Optional.empty());

        assertThat(SECOND.write(note)).isEqualTo("{\"format\":2,\"text\":\"a\",\"count\":2,\"share\":null}");
        assertThat(SECOND.read(SECOND.write(note))).isEqualTo(note);
    }

    @Test
    void aDocumentWithoutANumberIsOfTheFirstFormatAndIsUpgraded() {
        assertThat(SECOND.read("{\"text\":\"a\",\"share\":20.50}"))
                .isEqualTo(new Note("a", 7, Optional.of(new BigDecimal("20.50"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"text":"a","share":null}                       | count
            {"text":"a","count":null,"share":null}          | count
            {"text":"a","count":1}                          | share
            {"text":"a","count":1,"share":null,"colour":1}  | colour
            {"text":"a","count":1,"share":null,"format":2}  | has format 2, and this nstar reads up to 1
            """)
    void aMissingOrUnknownFieldOrALaterFormatIsAnError(String json, String cause) {
        assertThatThrownBy(() -> FIRST.read(json))
                .hasMessageContaining("stored Note")
                .hasMessageContaining(cause);
    }
}
