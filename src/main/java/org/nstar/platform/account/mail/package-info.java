/** Sends the letters in the outbox, and takes unsubscriptions. It may use {@code account} and what that may. */
package org.nstar.platform.account.mail;
