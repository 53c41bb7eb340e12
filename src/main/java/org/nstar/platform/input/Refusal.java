package org.nstar.platform.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nstar.format.Messages;

/** A request that nstar will not carry out. It rolls the transaction back, and its message is shown as it stands. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        INVALID,
        FORBIDDEN,
        NOT_FOUND,
        CONFLICT
    }

    private final Kind kind;
    private final @Nullable String field;
    private final transient List<NextStep> nextSteps = new ArrayList<>();

    private Refusal(Kind kind, @Nullable String field, String message) {
        super(message, null, false, false);
        this.kind = kind;
        this.field = field;
    }

    /** The field is named as in forms and JSON. */
    public static Refusal invalid(String field, String message) {
        return new Refusal(Kind.INVALID, field, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Kind.FORBIDDEN, null, message);
    }

    /** Says "There is no such {@code thing}." Also for what exists but is not the caller's to see. */
    public static Refusal notFound(String thing) {
        return new Refusal(Kind.NOT_FOUND, null, Messages.say("noSuchThing", thing.replace(' ', '_'), thing));
    }

    /** The request was sound, but the state of things rules it out. */
    public static Refusal conflict(String message) {
        return new Refusal(Kind.CONFLICT, null, message);
    }

    /** Where a page leads its reader from here. */
    public record NextStep(String label, String path) {}

    public Refusal thenGoTo(String label, String path) {
        nextSteps.add(new NextStep(label, path));
        return this;
    }

    public List<NextStep> nextSteps() {
        return List.copyOf(nextSteps);
    }

    public Kind kind() {
        return kind;
    }

    public Optional<String> field() {
        return Optional.ofNullable(field);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
