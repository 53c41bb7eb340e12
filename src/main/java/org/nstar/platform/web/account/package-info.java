/**
 * The pages for signing in and up, and for one's own account. It may use any service of the platform, {@code web.page}
 * and {@code web.security}.
 */
package org.nstar.platform.web.account;
