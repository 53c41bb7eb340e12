/** What a trial of the outside services finds. It uses nothing else; the connectors do the trying. */
package org.nstar.platform.check;
