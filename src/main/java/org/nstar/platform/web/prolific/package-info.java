/**
 * The pages for Prolific's participants and studies. It may use any service of the platform, {@code web.page} and
 * {@code web.security}.
 */
package org.nstar.platform.web.prolific;
