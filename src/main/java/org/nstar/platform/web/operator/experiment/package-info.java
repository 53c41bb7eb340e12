/** The operator's pages on arms and extra fields. It may use surveys, experiments and what all pages share. */
package org.nstar.platform.web.operator.experiment;
