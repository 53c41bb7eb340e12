package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nstar.platform.account.pool.Pools;

/** The engine knows a pool by its id, which outlasts a change of name. People know it by its name. */
@ApplicationScoped
public class PoolNames {
    private static final Pattern MENTION = Pattern.compile("(?<=[Aa]nswers? from |prior for |far from what )\\d+(?= )");

    private final Pools pools;

    PoolNames(Pools pools) {
        this.pools = pools;
    }

    /** For a label in a decision or in a forecast's weights. */
    public String of(String label) {
        return pools.get(Long.parseLong(label)).name();
    }

    /** The notes of a decision or a forecast, with each pool named. */
    public List<String> in(List<String> notes) {
        return notes.stream().map(note -> named(note, this::of)).toList();
    }

    static String named(String note, UnaryOperator<String> names) {
        return MENTION.matcher(note)
                .replaceAll(label -> Matcher.quoteReplacement("“" + names.apply(label.group()) + "”"));
    }
}
