package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nstar.engine.Note;
import org.nstar.format.Messages;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;

/** The engine knows a pool by its id, which outlasts a change of name. People know it by its name. */
@ApplicationScoped
public class PoolNames {
    /** Where a sentence that version 0.1.0 stored has a pool's id. */
    private static final Pattern MENTION = Pattern.compile("(?<=[Aa]nswers? from |prior for |far from what )\\d+(?= )");

    private final Pools pools;

    PoolNames(Pools pools) {
        this.pools = pools;
    }

    /** For a label in a decision or in a forecast's weights. */
    public String of(String label) {
        return pools.get(Long.parseLong(label)).name();
    }

    public boolean isOfBots(String label) {
        return pools.get(Long.parseLong(label)).kind() == Pool.Kind.BOTS;
    }

    /** The notes of a decision or a forecast, in the reader's language and with each pool named. */
    public List<String> in(List<Note> notes) {
        return notes.stream().map(note -> named(note, this::of)).toList();
    }

    static String named(Note note, UnaryOperator<String> names) {
        UnaryOperator<String> quoted = label -> Messages.say("quoted", names.apply(label));
        String worded = note.in(Messages.language(), quoted);
        return note.sentence().isEmpty()
                ? worded
                : MENTION.matcher(worded).replaceAll(label -> Matcher.quoteReplacement(quoted.apply(label.group())));
    }
}
