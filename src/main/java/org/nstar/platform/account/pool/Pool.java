package org.nstar.platform.account.pool;

/** A group of forecasters. Its fee and its moments belong to each question that asks it. */
public record Pool(long id, String key, String name, Kind kind, Joining joining) {

    public enum Kind {
        /** People with an account here. */
        MEMBERS,
        /** An audience that Prolific recruits and pays. */
        PROLIFIC,
        /** Programs, such as language models, whose tokens an operator issues. */
        BOTS
    }

    /** Who may join without an invitation. An invitation link or an operator admits people to any pool of members. */
    public enum Joining {
        INVITATION,
        APPROVAL,
        OPEN
    }
}
