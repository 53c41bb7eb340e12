package org.nstar.fault;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** A simulated person who takes tasks, sometimes changes an answer, and remembers what the nodes said. */
final class Forecaster {
    private final Nodes nodes;
    private final Seed.Member member;
    private final AtomicInteger responses;
    private final Map<Long, Set<Double>> mayBeStored = new HashMap<>();
    private final Set<Long> acknowledged = new HashSet<>();

    /** All forecasters count their acknowledged {@code responses} together. */
    Forecaster(Nodes nodes, Seed.Member member, AtomicInteger responses) {
        this.responses = responses;
        this.nodes = nodes;
        this.member = member;
    }

    void act() {
        nodes.ask(member, Routes::tasks).ifPresent(reply -> {
            for (JsonNode task : reply.json().path("items")) {
                long round = task.required("round").asLong();
                if (acknowledged.contains(round)) {
                    if (ThreadLocalRandom.current().nextInt(20) == 0) {
                        answer(task);
                    }
                } else if (nodes.ask(member, line -> Routes.claim(line, round))
                        .filter(Line.Reply::succeeded)
                        .isPresent()) {
                    answer(task);
                }
            }
        });
    }

    private void answer(JsonNode task) {
        long wave = task.required("round").asLong();
        BigDecimal value = BigDecimal.valueOf(ThreadLocalRandom.current().nextInt(400_000), 6);
        if (task.path("numbers").asInt(1) == 1) {
            note(List.of(wave), value, nodes.ask(member, line -> Routes.answer(line, wave, value.toPlainString())));
            return;
        }
        nodes.ask(member, line -> Routes.form(line, wave))
                .filter(Line.Reply::succeeded)
                .map(form -> form.json().findValues("round").stream()
                        .map(JsonNode::asLong)
                        .toList())
                .ifPresent(rounds ->
                        note(rounds, value, nodes.ask(member, line -> Routes.answerForm(line, wave, rounds, value))));
    }

    private void note(List<Long> rounds, BigDecimal value, Optional<Line.Reply> reply) {
        boolean accepted = reply.filter(Line.Reply::succeeded).isPresent();
        if (accepted && acknowledged.addAll(rounds)) {
            responses.incrementAndGet();
        }
        for (long round : rounds) {
            Set<Double> values = mayBeStored.computeIfAbsent(round, first -> new HashSet<>());
            if (accepted) {
                values.clear();
            }
            if (accepted || reply.isEmpty()) {
                values.add(value.doubleValue());
            }
        }
    }

    Seed.Member member() {
        return member;
    }

    /** The rounds in which a node accepted an answer. */
    Set<Long> acknowledged() {
        return acknowledged;
    }

    /** The last answer that was accepted, and any since whose fate is unknown; never one that was refused. */
    Set<Double> mayBeStored(long round) {
        return mayBeStored.getOrDefault(round, Set.of());
    }
}
