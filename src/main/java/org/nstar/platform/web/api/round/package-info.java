/**
 * The routes that read rounds, for the public and for operators. It may use any service of the platform and
 * {@code web.api}.
 */
package org.nstar.platform.web.api.round;
