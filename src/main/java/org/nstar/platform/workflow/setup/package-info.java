/**
 * Setting surveys up, and taking files of many series into them. It may use the workflow and all below it.
 */
package org.nstar.platform.workflow.setup;
