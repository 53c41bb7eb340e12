package org.nstar.platform.audit;

import java.util.ArrayList;
import java.util.List;
import org.nstar.platform.db.Sql;

/**
 * Checks the promises on stored data. It only reads, and needs no server. Beside a running one, give it a connection
 * that sees a single snapshot.
 */
public final class Audit {
    private static final int EXAMPLES = 5;

    private Audit() {}

    public static List<Finding> run(Sql sql) {
        List<Check> checks = new ArrayList<>(StoredChecks.ALL);
        checks.add(new BudgetReplay());
        checks.add(new DistributionBonuses());
        checks.add(new ShownBalances());
        checks.add(new Recomputation());
        return checks.stream()
                .map(check -> {
                    List<String> breaches = check.breaches(sql);
                    return new Finding(
                            check.promise(),
                            check.claim(),
                            breaches.size(),
                            breaches.stream().limit(EXAMPLES).toList());
                })
                .sorted((one, other) -> one.promise().compareTo(other.promise()))
                .toList();
    }

    /** The result of one check, with the first few of its breaches. */
    public record Finding(String promise, String claim, int breaches, List<String> examples) {
        public boolean holds() {
            return breaches == 0;
        }
    }
}
