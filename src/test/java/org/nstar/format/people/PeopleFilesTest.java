package org.nstar.format.people;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.format.table.Samples.lines;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.people.PeopleFiles.Person;
import org.nstar.format.table.Samples;

class PeopleFilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ann@example.org,Ann Lee~bo@example.org",
                "Ann Lee\tANN@example.org~\tbo@example.org~Again\tann@example.org",
                "Our panel~Vorname;Nachname;Firma;E-Mail~Ann;Lee;Acme;ann@example.org~;;;bo@example.org",
                "Name,Address,Email address~Ann Lee,1 High St,mailto:ann@example.org~,,bo@example.org",
                "Ann Lee <ann@example.org>; bo@example.org",
                "Name,Company,Phone,Work email~Ann Lee,Acme,+44 20 7946 0958,ann@example.org~,Acme,,bo@example.org",
                "Manager,Full name,Contact address~max@example.org,Ann Lee,ann@example.org~max@example.org,,bo@example.org",
                "Name|Surname|Email~Ann|Lee|ann@example.org~||bo@example.org",
                "Name,First name,Last name,Email~Ann Lee,Ann,Lee,ann@example.org~,,,bo@example.org",
                "Full name,Last name,Login~Ann Lee,Lee,ann@example.org~,,bo@example.org~Source: HR",
                "E-mail list 2024~Work email,Name~ann@example.org,Ann Lee~bo@example.org,",
                "ann@example.org,Ann Lee,Acme,+44 20 7946 0958,max@example.org~bo@example.org",
                "\"Ann Lee\" <ann@example.org>~bo@example.org"
            })
    void readsAddressesWithOptionalNames(String file) {
        assertThat(PeopleFiles.read(lines(file)).people())
                .containsExactly(
                        new Person("ann@example.org", Optional.of("Ann Lee")),
                        new Person("bo@example.org", Optional.empty()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            email~ann@example.org~bo@example | row 3, column A: 'bo@example' is not an e-mail address
            Name,Work email~Ann,~Bo,bo@example.org | row 2, column B: the e-mail address is missing
            name,email~Ann,                  | the e-mail address is missing
            ann@example.org~bo.example.org   | row 2 ('bo.example.org'): there is no e-mail address
            bo.example.org~ann@example.org   | row 1 ('bo.example.org'): there is no e-mail address
            email,name                       | has no e-mail address
            """)
    void oneBadRowRefusesTheFile(String file, String message) {
        assertThatThrownBy(() -> PeopleFiles.read(lines(file)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void saysWhatEachColumnWasTakenFor() {
        assertThat(PeopleFiles.read(
                                lines("Name,Firm,Work email,Manager email~Ann,Acme,ann@example.org,max@example.org"))
                        .columns())
                .extracting(column -> column.heading() + ": " + column.use().label())
                .containsExactly(
                        "Name: Name", "Firm: Not used", "Work email: E-mail address", "Manager email: Not used");
    }

    @Test
    void whatWasPreviewedReadsBackAsTheSamePeople() {
        PeopleFiles.People read = PeopleFiles.read(
                lines("email\tname~+a@example.org\t=Lee; \"Ann\", <b>~b@example.org\t42~c@example.org\tc@x"));

        assertThat(read.people()).hasSize(3);
        assertThat(PeopleFiles.read(Samples.text(read.toCsv())).people()).isEqualTo(read.people());
    }

    @Test
    void tooLongAListIsRefused() {
        String list =
                IntStream.rangeClosed(0, 5000).mapToObj(i -> i + "@example.org").collect(Collectors.joining("~"));

        assertThatThrownBy(() -> PeopleFiles.read(lines(list))).hasMessageContaining("more than 5,000 people");
    }
}
