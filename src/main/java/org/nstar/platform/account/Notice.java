package org.nstar.platform.account;

/**
 * A message for one person. It is sent as plain text, so nothing in it needs escaping.
 *
 * @param path the page that it is about, such as {@code /tasks}; empty for none
 * @param essential whether it also reaches people who have unsubscribed, as news of their money or security must
 */
public record Notice(String subject, String text, String path, boolean essential) {
    /** About the account itself, and no page. */
    public Notice(String subject, String text) {
        this(subject, text, "", true);
    }
}
