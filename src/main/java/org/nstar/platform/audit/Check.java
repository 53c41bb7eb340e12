package org.nstar.platform.audit;

import java.util.List;
import org.nstar.platform.db.Sql;

/** One thing that must be true of the stored data. */
interface Check {
    String promise();

    String claim();

    /** Names each thing of which the claim is false. */
    List<String> breaches(Sql sql);
}
