/** Refusals, and checks on what people type. It may use nothing else of the platform. */
package org.nstar.platform.input;
