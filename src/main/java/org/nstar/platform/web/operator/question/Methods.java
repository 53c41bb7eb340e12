package org.nstar.platform.web.operator.question;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.nstar.engine.OfferedMethod;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;

/**
 * The machines, policies or combiners that a form offers. A question stores a versioned name, and the form shows the
 * bare one where they mean the same.
 *
 * @param pinned gives the versioned name that an offered one stands for
 */
public record Methods(List<OfferedMethod> offered, UnaryOperator<String> pinned) {
    /** The policy that asks the number of people given in another field. */
    static final String FIXED = "fixed";

    static final Methods MACHINES =
            new Methods(Machines.choices(), name -> Machines.named(name).name());
    static final Methods POLICIES = new Methods(
            Policies.choices().stream()
                    .map(policy -> new OfferedMethod(
                            policy.name().startsWith(FIXED) ? FIXED : policy.name(), policy.description()))
                    .toList(),
            name -> name.equals(FIXED) ? name : Policies.named(name).name());
    static final Methods COMBINERS =
            new Methods(Combiners.forRounds(), name -> Combiners.named(name).name());

    String shown(String stored) {
        return offered.stream()
                .map(OfferedMethod::name)
                .filter(name -> pinned.apply(name).equals(stored))
                .findFirst()
                .orElse(stored);
    }

    /** With the chosen one added if it has settings of its own or is an older version, so that an edit keeps it. */
    List<OfferedMethod> including(String chosen) {
        if (chosen.isEmpty()
                || offered.stream().anyMatch(method -> method.name().equals(chosen))) {
            return offered;
        }
        return Stream.concat(offered.stream(), Stream.of(new OfferedMethod(chosen, "As this question has it now")))
                .toList();
    }
}
