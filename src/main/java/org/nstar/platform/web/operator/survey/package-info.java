/**
 * Operators' pages for surveys: setting up, uploads, waves and reports. It may use the services, the shared parts of
 * pages, and the forecasters' form.
 */
package org.nstar.platform.web.operator.survey;
