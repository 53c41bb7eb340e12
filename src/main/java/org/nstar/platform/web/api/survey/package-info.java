/**
 * The API's routes for surveys: their settings, uploads, waves and forecasts. It may use the services, the shared
 * parts of the API, and the JSON of questions' settings.
 */
package org.nstar.platform.web.api.survey;
