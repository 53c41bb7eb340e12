/**
 * The pages on which operators manage people, pools and the terms. It may use any service of the platform,
 * {@code web.page} and {@code web.security}.
 */
package org.nstar.platform.web.people;
