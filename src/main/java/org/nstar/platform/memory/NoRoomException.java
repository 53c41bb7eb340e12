package org.nstar.platform.memory;

/** The memory for some work did not come free in time. Nothing was done, and it can be tried again. */
public final class NoRoomException extends RuntimeException {
    public static final int RETRY_AFTER_SECONDS = 30;
    private static final long serialVersionUID = 1L;

    NoRoomException() {
        super(
                "The server has no memory free for this file while it works on others. Nothing was stored; try again in half a minute.",
                null,
                false,
                false);
    }
}
