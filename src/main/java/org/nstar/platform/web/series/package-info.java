/**
 * The pages that import and show series. It may use any service of the platform, {@code web.page} and
 * {@code web.security}.
 */
package org.nstar.platform.web.series;
