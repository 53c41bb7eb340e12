package org.nstar.platform.forecasting.round;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.engine.machine.ModelStore;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainedModel;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.format.Json;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/** Trained models in the database, where every node finds what any has trained. */
@Singleton
public final class StoredModels {
    private final Sql sql;

    public StoredModels(Sql sql) {
        this.sql = sql;
    }

    public Optional<TrainedModel> find(String key) {
        return sql.first(
                "select * from model where key = ?",
                row -> {
                    Map<String, String> provenance = new TreeMap<>();
                    Json.read(row.getString("provenance"), JsonNode.class)
                            .properties()
                            .forEach(fact -> provenance.put(
                                    fact.getKey(), fact.getValue().asText()));
                    return new TrainedModel(key, row.getString("machine"), provenance, row.getBytes("content"));
                },
                key);
    }

    /** For one piece of work. It reads each model once, and is to be used outside transactions. */
    public TrainingContext context(ProgressListener progress) {
        ModelStore seen = ModelStore.inMemory();
        ModelStore store = new ModelStore() {
            @Override
            public Optional<TrainedModel> find(String key) {
                Optional<TrainedModel> model = seen.find(key).or(() -> StoredModels.this.find(key));
                model.ifPresent(seen::save);
                return model;
            }

            @Override
            public void save(TrainedModel model) {
                sql.update(
                        "insert into model values (:key, :machine, :provenance::jsonb, :content, now()) on conflict do nothing",
                        Params.of("key", model.key())
                                .and("machine", model.machine())
                                .and("provenance", Json.write(model.provenance()))
                                .and("content", model.content()));
                seen.save(model);
            }
        };
        return new TrainingContext(store, progress);
    }
}
