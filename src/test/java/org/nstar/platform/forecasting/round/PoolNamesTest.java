package org.nstar.platform.forecasting.round;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.engine.Note;

class PoolNamesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "The machine stands far from what %s said lately, which makes their answers worth more.",
                "The prior for %s cannot hold beside this machine's errors, so it was moved to moments that can.",
                "12 answers from %s lay far out and counted as less extreme.",
                "Answers from %s have run too high, so they were lowered by 12."
            })
    void namesThePoolInEachNoteOfThePolicyAndLeavesOtherNumbers(String note) {
        assertThat(PoolNames.named(Note.valueOf(note.replace("%s", "12")), label -> "$5 club " + label))
                .isEqualTo(note.replace("%s", "“$5 club 12”"));
    }
}
