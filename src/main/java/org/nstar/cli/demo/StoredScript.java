package org.nstar.cli.demo;

import java.util.List;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.StoredFormat;

/** A {@link Script} as stored. */
record StoredScript(
        boolean simulated, List<Script.Price> prices, List<Given> crowd, Period firstOrigin, Period lastOrigin) {
    static final StoredFormat<Script> FORMAT =
            StoredFormat.of(StoredScript.class, StoredScript::of, StoredScript::restored);

    private static StoredScript of(Script script) {
        return new StoredScript(
                script.simulated(),
                script.prices(),
                script.crowd().stream()
                        .map(entry -> new Given(entry.origin(), entry.forecaster(), entry.forecast()))
                        .toList(),
                script.firstOrigin(),
                script.lastOrigin());
    }

    private Script restored() {
        return new Script(
                simulated,
                prices,
                crowd.stream()
                        .map(given -> new Panel.Entry(given.origin(), given.forecaster(), given.forecast()))
                        .toList(),
                firstOrigin,
                lastOrigin);
    }

    record Given(Period origin, String forecaster, double forecast) {}
}
