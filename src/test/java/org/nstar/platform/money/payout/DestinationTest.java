package org.nstar.platform.money.payout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.platform.input.Refusal;

class DestinationTest {
    @Test
    void detailsAreReadAsPeopleTypeThem() {
        assertThat(Destination.payPal(" Ada+n@Example.org ").account()).isEqualTo("ada+n@example.org");
        assertThat(Destination.bank("Ada  King", "gb82 west 1234 5698 7654 32", ""))
                .isEqualTo(new Destination(Method.BANK, "GB82WEST12345698765432", "Ada King", ""));
        assertThat(Destination.bank("Ada", "0012-3456", "20-00-00").hint()).isEqualTo("bank account ending 3456");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ada", "ada@example", "a..b@example.org", "ädä@example.org", "a b@example.org"})
    void anAddressThatCouldSpoilARunIsRefused(String typed) {
        assertThatThrownBy(() -> Destination.payPal(typed)).isInstanceOf(Refusal.class);
    }

    @ParameterizedTest
    @CsvSource({
        "GB82WEST12345698765433,'',check digits",
        "12345678,'',routing number",
        "=1+1,200000,letters and digits",
        "12345678,@x,3 to 15"
    })
    void mistakenBankDetailsAreRefusedWithTheCause(String account, String code, String cause) {
        assertThatThrownBy(() -> Destination.bank("Ada", account, code)).hasMessageContaining(cause);
    }
}
