package org.nstar.engine.backtest;

import java.util.List;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;

/** One round of one draw: what the policy knew, what it decided, who answered and what it published. */
public record ReplayedRound(PolicyInput input, Decision decision, List<PoolResponse> responses, Forecast forecast) {}
