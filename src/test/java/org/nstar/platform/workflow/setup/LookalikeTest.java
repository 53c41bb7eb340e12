package org.nstar.platform.workflow.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LookalikeTest {
    @Test
    void aMisspeltNameIsPairedWithTheNearestThatIsLacking() {
        assertThat(Lookalike.among(
                        List.of("Rye bread orgnic", "Oat mlik 1 l", "Soap"),
                        List.of("Rye bread organics", "Rye bread organic", "Oat milk 1 l")))
                .containsExactly(
                        new Lookalike("Rye bread orgnic", "Rye bread organic"),
                        new Lookalike("Oat mlik 1 l", "Oat milk 1 l"));
    }

    @Test
    void otherDigitsShortNamesAndOtherWordsAreNoMisspellings() {
        assertThat(Lookalike.among(
                        List.of("P101", "Product 101", "Oat milk 2 l", "Jam", "Rye bread small"),
                        List.of("P102", "Product 102", "Oat milk 1 l", "Ham", "Rye bread large")))
                .isEmpty();
    }
}
