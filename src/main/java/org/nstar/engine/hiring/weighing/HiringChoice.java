package org.nstar.engine.hiring.weighing;

import java.util.List;
import org.nstar.engine.Note;
import org.nstar.engine.hiring.Decision;

/** Whom a policy settled on. The fields mean what they do in a {@link Decision}. */
public record HiringChoice(Teams.Team team, Decision.Ground ground, double price, double chance, List<Note> notes) {}
