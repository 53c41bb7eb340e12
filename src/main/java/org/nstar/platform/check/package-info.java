/** What a trial of the outside services finds. It may use nothing else; the connectors do the trying. */
package org.nstar.platform.check;
