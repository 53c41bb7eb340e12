/**
 * The pages that show and rule on a round. It may use any service of the platform, {@code web.page} and
 * {@code web.security}.
 */
package org.nstar.platform.web.operator.round;
