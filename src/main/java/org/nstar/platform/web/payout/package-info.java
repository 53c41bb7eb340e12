/**
 * The pages for paying people and being paid. It may use any service of the platform, {@code web.page} and
 * {@code web.security}.
 */
package org.nstar.platform.web.payout;
