/**
 * The routes that set up questions, their panels and outside machines. It may use any service of the platform and
 * {@code web.api}.
 */
package org.nstar.platform.web.api.question;
