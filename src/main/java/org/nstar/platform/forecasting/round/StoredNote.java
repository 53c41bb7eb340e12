package org.nstar.platform.forecasting.round;

import com.fasterxml.jackson.annotation.JsonCreator;
import java.util.List;
import org.nstar.engine.Language;
import org.nstar.engine.Note;

/**
 * A {@link Note} as stored.
 *
 * @param code empty for a sentence that has none
 * @param english for SQL, which cannot word a code, and for a code that has no message
 */
record StoredNote(String code, List<Argument> arguments, String english) {
    record Argument(String kind, String value, List<Argument> arguments) {
        static List<Argument> of(List<Note.Argument> arguments) {
            return arguments.stream()
                    .map(one -> new Argument(one.kind().name(), one.value(), of(one.arguments())))
                    .toList();
        }

        static List<Note.Argument> restored(List<Argument> arguments) {
            return arguments.stream()
                    .map(one -> new Note.Argument(Note.Kind.valueOf(one.kind), one.value, restored(one.arguments)))
                    .toList();
        }
    }

    /** Version 0.1.0 stored the sentence alone. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static StoredNote ofSentence(String english) {
        return of(Note.valueOf(english));
    }

    static List<StoredNote> of(List<Note> notes) {
        return notes.stream().map(StoredNote::of).toList();
    }

    static List<Note> restored(List<StoredNote> notes) {
        return notes.stream()
                .map(note -> Language.ENGLISH.has(note.code)
                        ? new Note(note.code, Argument.restored(note.arguments))
                        : Note.valueOf(note.english))
                .toList();
    }

    private static StoredNote of(Note note) {
        return new StoredNote(note.code(), Argument.of(note.arguments()), note.toString());
    }
}
