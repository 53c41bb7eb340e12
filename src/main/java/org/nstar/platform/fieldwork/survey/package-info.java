/**
 * Surveys and the versions of their terms. It may use series, funds and pools, and knows questions only by id.
 */
package org.nstar.platform.fieldwork.survey;
