package org.nstar.platform.fieldwork.survey;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machines;
import org.nstar.platform.db.StoredFormat;

/**
 * What an edit can change. A round keeps the terms under which it opened.
 *
 * @param settleAfter 0 settles on the target period's first release; k, on its value when the k-th period after it
 *     is first published
 */
public record Terms(
        String title,
        String description,
        Timing timing,
        Modelling modelling,
        Hiring hiring,
        int settleAfter,
        ResponseFormat responses,
        WaveRules waves) {
    public static final StoredFormat<Terms> FORMAT =
            StoredFormat.of(Terms.class).upgradedBy(Terms::toSecondFormat);

    /** For a question on its own, which asks for a number and an optional interval. */
    public Terms(String title, String description, Timing timing, Modelling modelling, Hiring hiring, int settleAfter) {
        this(title, description, timing, modelling, hiring, settleAfter, ResponseFormat.USUAL, WaveRules.USUAL);
    }

    public Terms described(String otherTitle, String otherDescription) {
        return new Terms(otherTitle, otherDescription, timing, modelling, hiring, settleAfter, responses, waves);
    }

    public Terms with(Timing other) {
        return new Terms(title, description, other, modelling, hiring, settleAfter, responses, waves);
    }

    public Terms with(Modelling other) {
        return new Terms(title, description, timing, other, hiring, settleAfter, responses, waves);
    }

    public Terms with(Hiring other) {
        return new Terms(title, description, timing, modelling, other, settleAfter, responses, waves);
    }

    public Terms with(WaveRules rules) {
        return new Terms(title, description, timing, modelling, hiring, settleAfter, responses, rules);
    }

    public Terms withResponses(ResponseFormat others) {
        return new Terms(title, description, timing, modelling, hiring, settleAfter, others, waves);
    }

    /** With the newest versions of its machine and its policy; empty if it has them. */
    public Optional<Terms> upgraded() {
        Terms newest = with(new Modelling(
                        Machines.named(withoutVersions(modelling.machine())).name(),
                        modelling.since(),
                        modelling.inputs(),
                        modelling.outside(),
                        modelling.seed()))
                .with(new Hiring(
                        Policies.named(withoutVersions(hiring.policy())).name(),
                        hiring.combiner(),
                        hiring.maxPeople(),
                        hiring.pools(),
                        hiring.paced(),
                        hiring.recruiting()));
        return Optional.of(newest).filter(other -> !other.equals(this));
    }

    private static String withoutVersions(String method) {
        return method.replaceAll("@\\d+", "");
    }

    private static void toSecondFormat(ObjectNode terms) {
        terms.putPOJO("responses", ResponseFormat.USUAL);
        terms.withObjectProperty("timing").put("publishUnasked", false);
        terms.putPOJO("waves", WaveRules.USUAL);
    }
}
