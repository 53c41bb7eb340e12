package org.nstar.platform.account;

/**
 * What researchers may read of a person's own words. Each is agreed to by itself, and covers what was written earlier.
 *
 * @param fields what they put in an experiment's text fields, and in others that could identify them
 */
public record Sharing(boolean reasons, boolean fields) {
    public static final Sharing NOTHING = new Sharing(false, false);
}
