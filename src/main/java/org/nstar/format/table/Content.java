package org.nstar.format.table;

import java.io.IOException;
import java.io.InputStream;

/** The bytes of one text file, which can be read again from the start, so that it need not be unpacked into memory. */
@FunctionalInterface
interface Content {
    InputStream open() throws IOException;
}
