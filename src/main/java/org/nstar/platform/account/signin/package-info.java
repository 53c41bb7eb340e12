/** Passwords, sessions, API tokens and the limits on guessing. It may use {@code account} and what that may. */
package org.nstar.platform.account.signin;
