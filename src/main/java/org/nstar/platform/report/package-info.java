/**
 * What surveys show: forms, forecasts, the progress of waves, and the value that people add. It only reads, and may
 * use the workflow and all below it.
 */
package org.nstar.platform.report;
