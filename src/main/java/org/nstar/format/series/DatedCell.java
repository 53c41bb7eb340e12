package org.nstar.format.series;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Position;
import org.nstar.format.table.Stamp;

/** A cell of the chosen series, with when it applies and, if the file says so, when it became known. */
record DatedCell(Position position, Stamp stamp, @Nullable LocalDate vintage) {}
