package org.nstar.platform.forecasting.round;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nstar.engine.Language;
import org.nstar.engine.Note;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.format.Json;
import org.nstar.format.Messages;

class StoredNoteTest {
    private static final Language GERMAN = Language.of("de").orElseThrow();

    @Test
    void aStoredNoteIsWordedForEachReader() {
        Prediction made = new Prediction(1, 2, "naive@1")
                .withNotes(List.of(
                        Note.of("noteLowered", Note.pool("7"), 1234.5e-3),
                        Note.of("noteInputLate", "oil", Period.month(2020, 1), Frequency.MONTHLY.span(2))));

        Prediction read = StoredPrediction.FORMAT.read(StoredPrediction.FORMAT.write(made));

        assertThat(read).isEqualTo(made).isEqualTo(Json.read(Json.write(made), Prediction.class));
        assertThat(Note.inEnglish(read.notes()))
                .containsExactly(
                        "Answers from 7 have run too high, so they were lowered by 1.23.",
                        "The input oil ends in 2020-01, so it is read 2 months late throughout.");
        assertThat(Messages.in(
                        GERMAN,
                        () -> read.notes().stream()
                                .map(note -> PoolNames.named(note, id -> "Gruppe " + id))
                                .toList()))
                .containsExactly(
                        "Antworten aus „Gruppe 7“ lagen bisher zu hoch und wurden daher um 1,23 gesenkt.",
                        "Die Hilfsreihe oil endet 2020-01 und wird daher durchweg um 2 Monate versetzt gelesen.");
    }

    @Test
    void aSentenceThatTheFirstReleaseStoredStaysReadable() {
        String json = """
                {"mean": 1, "variance": 2, "machine": "naive@1", "models": [], "notes": ["It's {0} <b>",
                 "The history is shorter than the horizon, so the forecast is no change."]}""";

        List<Note> notes = StoredPrediction.FORMAT.read(json).notes();

        assertThat(notes).isEqualTo(Json.read(json, Prediction.class).notes());
        assertThat(Note.inEnglish(notes))
                .containsExactly(
                        "It's {0} <b>", "The history is shorter than the horizon, so the forecast is no change.");
        assertThat(notes)
                .map(note -> note.in(GERMAN))
                .containsExactly(
                        "It's {0} <b>",
                        "Die Reihe ist kürzer als der Horizont, daher lautet die Prognose: keine Veränderung.");
    }
}
