/** A survey's arms and extra fields. It may use surveys and accounts, and knows tasks only by id. */
package org.nstar.platform.fieldwork.experiment;
