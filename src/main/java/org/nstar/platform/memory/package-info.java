/**
 * Admits the reading of files by the memory that is free, so that no upload can end the server. It may use the formats.
 */
package org.nstar.platform.memory;
