package org.nstar.platform.forecasting.round;

import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.hiring.policies.CombinerPolicy;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/** Keeps all that a round's policy was given, so that later revisions and corrections cannot reach it. */
@Singleton
public final class RoundInputs {
    /** More questions than this would teach a pool's others nothing new. */
    private static final int MOST_NEIGHBOURS = 2000;

    private final Sql sql;

    public RoundInputs(Sql sql) {
        this.sql = sql;
    }

    /**
     * What is kept of one round.
     *
     * @param input its whole history, for a policy that decides round by round, or its combiner's track record
     * @param basis for a policy that decides the whole wave
     */
    public record Kept(
            long roundId, Optional<PolicyInput> input, Optional<RoundBasis> basis, QuestionEvidence evidence) {
        /** The most that its item could reserve. */
        Optional<Long> available() {
            return basis.map(kept -> kept.allotment().money())
                    .or(() -> input.map(kept -> kept.allowance().available()));
        }
    }

    public void store(List<Kept> rounds) {
        sql.batch(
                "insert into round_input (round_id, policy_input, basis, evidence, available) values (:roundId, :input, :basis, :evidence, :available)",
                rounds.parallelStream().map(RoundInputs::packed).toList(),
                Function.identity());
    }

    private static Params packed(Kept kept) {
        return Params.of("roundId", kept.roundId())
                .and("available", kept.available())
                .and("input", kept.input().map(StoredPolicyInput.FORMAT::write).map(RoundInputs::pack))
                .and("basis", kept.basis().map(RoundBasis.FORMAT::write).map(RoundInputs::pack))
                .and("evidence", pack(StoredEvidence.FORMAT.write(kept.evidence())));
    }

    /** Only for a decided round that has one. */
    public PolicyInput policyInput(long roundId) {
        return unpack("policy_input", roundId)
                .map(StoredPolicyInput.FORMAT::read)
                .orElseThrow();
    }

    /** Only for a round that was decided with its whole wave. */
    public RoundBasis basis(long roundId) {
        return unpack("basis", roundId).map(RoundBasis.FORMAT::read).orElseThrow();
    }

    /** What a decided round publishes with these responses, under the policy of its terms. */
    public Forecast forecast(Round round, Policy policy, List<PoolResponse> responses) {
        if (Policies.ofWaves(policy).isEmpty()) {
            return policy.combine(policyInput(round.id()), responses);
        }
        Prediction machine = round.decided().orElseThrow().machine();
        Forecast own =
                WavePolicy.weigh(basis(round.id()).round(machine), responses).forecast();
        return policy instanceof CombinerPolicy combined
                ? combined.reweighed(own, machine, policyInput(round.id()).past(), responses)
                : own;
    }

    /**
     * The evidence of other surveys' questions that ask any of these pools, as of their last decision before an instant.
     * Waves that open together therefore learn the same, whichever is decided first.
     */
    public List<QuestionEvidence> evidenceBeside(long surveyId, long[] poolIds, Instant before) {
        return sql.list(
                """
                select i.evidence from survey s join survey_version v on (v.survey_id, v.version) = (s.id, s.version)
                join question q on q.survey_id = s.id
                cross join lateral (
                    select id from round where question_id = q.id and decided_at < :before order by id desc limit 1) r
                join round_input i on i.round_id = r.id
                where s.id <> :surveyId and i.evidence is not null and exists (
                    select from jsonb_array_elements(v.terms #> '{hiring,pools}') pool where (pool ->> 'poolId')::bigint = any (:poolIds))
                order by r.id desc limit :most""",
                row -> StoredEvidence.FORMAT.read(unpack(row.getBytes("evidence"))),
                Params.of("surveyId", surveyId)
                        .and("poolIds", poolIds)
                        .and("before", before)
                        .and("most", MOST_NEIGHBOURS));
    }

    /** The copy of its machine's data that a round of 0.1.0 has. Later waves keep their series' revisions instead. */
    public Optional<ForecastInput> forecastInput(long roundId) {
        return unpack("forecast_input", roundId).map(StoredForecastInput.FORMAT::read);
    }

    private static byte[] pack(String json) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private Optional<String> unpack(String column, long roundId) {
        return sql.first(
                "select " + column + " from round_input where round_id = ? and " + column + " is not null",
                row -> unpack(row.getBytes(column)),
                roundId);
    }

    private static String unpack(byte[] packed) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
