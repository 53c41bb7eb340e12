/**
 * The pages that set up and show a question. It may use any service of the platform, {@code web.page} and
 * {@code web.security}.
 */
package org.nstar.platform.web.operator.question;
