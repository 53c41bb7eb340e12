package org.nstar.engine.machine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.MethodName;
import org.nstar.engine.OfferedMethod;

/** The machines that can be chosen by name. */
public final class Machines {
    private static final String STANDARD = "blend";
    private static final int MOST_PARTS = 8;

    /** A newer version of a machine goes above the older, which stays so that old forecasts can be recomputed. */
    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "blend",
                    2,
                    "Many models of trend and seasons, weighted by their record; needs no tuning",
                    List.of(),
                    name -> new StructuralBlend()),
            new Kind(
                    "blend",
                    1,
                    "Linear models and small LSTMs, weighted by their record; needs no tuning",
                    List.of(),
                    name -> new Blend()),
            new Kind("lstm", 1, "The paper's LSTM, made for monthly inflation", Lstm.SETTINGS, Lstm::new),
            new Kind(
                    "committee",
                    1,
                    "Many small networks, which can read other series",
                    CommitteeMachine.SETTINGS,
                    CommitteeMachine::new),
            new Kind("arma", 1, "ARMA(1,1) on quarterly changes, the benchmark", List.of(), name -> new Arma()),
            new Kind("naive", 1, "The last known value of the target", List.of(), name -> new Naive()));

    private record Kind(
            String name, int version, String description, List<String> settings, Function<MethodName, Machine> maker) {
        boolean answersTo(MethodName wanted) {
            return name.equals(wanted.kind().equals("default") ? STANDARD : wanted.kind()) && wanted.accepts(version);
        }
    }

    private Machines() {}

    /** The machine used where none is chosen. */
    public static Machine standard() {
        return named(STANDARD);
    }

    /** The newest version of each. The standard machine comes first. */
    public static List<OfferedMethod> choices() {
        return KINDS.stream()
                .filter(kind -> KINDS.stream()
                        .noneMatch(other -> other.name().equals(kind.name()) && other.version() > kind.version()))
                .map(kind -> new OfferedMethod(kind.name(), kind.description()))
                .toList();
    }

    /**
     * Takes a versioned name, or a bare one for the newest version. Settings follow in brackets, as in
     * {@code lstm(width=16)}, and {@code arma+lstm} is a mixture.
     */
    public static Machine named(String name) {
        String[] names = name.split("\\+", -1);
        if (names.length > MOST_PARTS) {
            throw new InvalidInputException(
                    "A mixture takes at most " + MOST_PARTS + " machines, not " + names.length + ".");
        }
        List<Machine> parts = Arrays.stream(names).map(Machines::single).toList();
        return parts.size() == 1 ? parts.get(0) : new Mixture(parts);
    }

    private static Machine single(String text) {
        MethodName name = MethodName.parse(text, "machine", "arma, arma+lstm or lstm(layers=2,width=16)");
        Kind kind = KINDS.stream()
                .filter(candidate -> candidate.answersTo(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("There is no machine named '" + text.strip()
                        + "'. Choose from "
                        + choices().stream().map(OfferedMethod::name).collect(Collectors.joining(", ")) + "."));
        name.allowOnly(kind.settings());
        return kind.maker().apply(name);
    }
}
