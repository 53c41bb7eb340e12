package org.nstar.engine.hiring;

import java.util.List;

/** Whom a policy settled on. The fields mean what they do in a {@link Decision}. */
record HiringChoice(Teams.Team team, Decision.Ground ground, double price, double chance, List<String> notes) {}
