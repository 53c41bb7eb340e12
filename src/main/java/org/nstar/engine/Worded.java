package org.nstar.engine;

/** What has its own words in each language, such as a period or an amount of money. */
public interface Worded {
    String in(Language language);
}
