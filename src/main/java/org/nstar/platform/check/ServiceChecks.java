package org.nstar.platform.check;

import java.util.List;

/** Tries each outside service that is set up, with calls that send, pay, publish and store nothing. */
public interface ServiceChecks {
    /** Called outside any transaction. A service that fails is a result, not an exception. */
    List<CheckResult> run();
}
