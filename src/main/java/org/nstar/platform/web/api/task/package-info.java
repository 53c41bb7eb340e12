/**
 * The routes for tasks and responses, and for reviewing them. It may use any service of the platform and
 * {@code web.api}.
 */
package org.nstar.platform.web.api.task;
