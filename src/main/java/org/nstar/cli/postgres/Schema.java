package org.nstar.cli.postgres;

import java.io.Reader;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.platform.db.Sql;

/** How far a database has been migrated, beside how far this build goes. */
public final class Schema {
    private final Database database;
    private final Sql sql;

    public Schema(Database database) {
        this.database = database;
        this.sql = new Sql(database.dataSource());
    }

    public static int newestVersion() {
        List<Migrations.Script> scripts = Migrations.all();
        return scripts.get(scripts.size() - 1).version();
    }

    /** Zero where nothing has been migrated. */
    public int version() {
        if (!sql.exists("select where to_regclass('flyway_schema_history') is not null")) {
            return 0;
        }
        return Math.toIntExact(sql.queryLong("select max(version::int) from flyway_schema_history where success"));
    }

    /** Refuses a schema that this build cannot bring up to date: a newer one, or another program's. */
    public void requireMigratable() {
        if (sql.exists("""
                select from pg_tables where schemaname = current_schema() having count(*) > 0 and not (
                    bool_or(tablename = 'flyway_schema_history') and (count(*) = 1 or bool_or(tablename = 'installation')))""")) {
            throw new InvalidInputException(
                    "There are tables in " + database + " that are not nstar's. Give nstar an empty database.");
        }
        int version = version();
        if (version > newestVersion()) {
            throw new InvalidInputException("A newer nstar has upgraded " + database + " to schema " + version
                    + ", and this one knows up to " + newestVersion()
                    + ". Run the newer nstar, or restore a backup from before the upgrade.");
        }
    }

    public void requireCurrent() {
        requireMigratable();
        if (version() < newestVersion()) {
            throw new InvalidInputException(
                    "This nstar has not yet set up or upgraded " + database + ". Start it with 'nstar serve' first.");
        }
    }

    public void migrateTo(int version) {
        Flyway.configure()
                .dataSource(database.dataSource())
                .resourceProvider(new Scripts())
                .javaMigrationClassProvider(List::of)
                .target(Integer.toString(version))
                .load()
                .migrate();
    }

    /** Quarkus replaces Flyway's search of the class path with one that works only while Quarkus runs. */
    private static final class Scripts implements ResourceProvider {
        @Override
        public @Nullable LoadableResource getResource(String name) {
            return null;
        }

        @Override
        public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
            return Migrations.all().stream()
                    .filter(script -> script.fileName().startsWith(prefix))
                    .filter(script -> Arrays.stream(suffixes).anyMatch(script.fileName()::endsWith))
                    .<LoadableResource>map(ScriptResource::new)
                    .toList();
        }
    }

    private static final class ScriptResource extends LoadableResource {
        private final Migrations.Script script;

        ScriptResource(Migrations.Script script) {
            this.script = script;
        }

        @Override
        public Reader read() {
            return new StringReader(script.sql());
        }

        @Override
        public String getFilename() {
            return script.fileName();
        }

        @Override
        public String getRelativePath() {
            return getFilename();
        }

        @Override
        public String getAbsolutePath() {
            return getFilename();
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return getFilename();
        }
    }
}
