package org.nstar.platform.fieldwork.experiment;

import org.nstar.platform.db.Row;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Texts;

/**
 * A condition of an experiment.
 *
 * @param people how many have been assigned to it
 */
public record Arm(long id, Design design, int people) {
    /**
     * What an operator sets.
     *
     * @param share a newcomer's chance of this arm is its part of all the shares; 0 closes it
     * @param countsAnyway whether responses go into the moments and the forecast although it shows the machine
     */
    public record Design(String name, String instructions, int share, boolean showsMachine, boolean countsAnyway) {
        public static final int LARGEST_SHARE = 1000;

        Design checked() {
            FieldChecks.within("share", "The share", share, 0, LARGEST_SHARE);
            return new Design(
                    Texts.line("name", "The name", name, 40),
                    Texts.optional("instructions", "The text of the instructions", instructions, 5000),
                    share,
                    showsMachine,
                    showsMachine && countsAnyway);
        }

        public boolean counts() {
            return !showsMachine || countsAnyway;
        }

        static Design read(Row row) {
            return new Design(
                    row.getString("name"),
                    row.getString("instructions"),
                    row.getInt("share"),
                    row.getBoolean("shows_machine"),
                    row.getBoolean("counts_anyway"));
        }
    }
}
