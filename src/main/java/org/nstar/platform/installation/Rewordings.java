package org.nstar.platform.installation;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.event.Observes;
import jakarta.transaction.Transactional;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.engine.Language;
import org.nstar.format.Messages;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/**
 * Operators' own words for a title, a name or a question, in each language. A wording belongs to the text that it
 * replaces, so it serves every question that has that text, and lapses when the text is edited.
 */
@ApplicationScoped
public class Rewordings {
    private final Sql sql;
    private final AuditTrail trail;
    private final RequestCache cache;

    Rewordings(Sql sql, AuditTrail trail, RequestCache cache) {
        this.sql = sql;
        this.trail = trail;
        this.cache = cache;
    }

    void start(@Observes StartupEvent event) {
        Messages.rewordBy(language -> Arc.container().requestContext().isActive()
                ? cache.byLanguage().computeIfAbsent(language, this::in)
                : in(language));
    }

    void stop(@Observes ShutdownEvent event) {
        Messages.rewordBy(language -> Map.of());
    }

    /** By the original text. */
    public Map<String, String> in(Language language) {
        return sql
                .list(
                        "select original, wording from rewording where language = :language",
                        row -> Map.entry(row.getString("original"), row.getString("wording")),
                        Params.of("language", language.code()))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** An empty wording removes the one that there is. */
    @Transactional
    public void save(Actor actor, Language language, Map<String, String> byOriginal) {
        Map<String, String> before = in(language);
        byOriginal.forEach((original, wording) -> {
            if (!wording.equals(before.getOrDefault(original, ""))) {
                store(language, original, wording);
                trail.record(actor, "wording.changed", "language:" + language.code(), original + " → " + wording);
            }
        });
    }

    private void store(Language language, String original, String wording) {
        Params row = Params.of("language", language.code()).and("original", original);
        if (wording.isEmpty()) {
            sql.update("delete from rewording where language = :language and original = :original", row);
        } else {
            sql.update("""
                    insert into rewording values (:language, :original, :wording)
                    on conflict (language, md5(original)) do update set wording = excluded.wording""", row.and("wording", wording));
        }
    }

    /** A page reads them once. */
    @RequestScoped
    static class RequestCache {
        private final Map<Language, Map<String, String>> byLanguage = new HashMap<>();

        Map<Language, Map<String, String>> byLanguage() {
            return byLanguage;
        }
    }
}
