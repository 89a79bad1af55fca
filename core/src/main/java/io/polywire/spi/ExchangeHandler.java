package io.polywire.spi;

/** Core's side of a server or an action server. */
@FunctionalInterface
public interface ExchangeHandler {
    /**
     * Takes a request. The sink gets replies one at a time, from any thread and perhaps before this returns, up to one
     * end. The transport passes on the client's signals, and signals {@link Signal#ABANDON} itself if the client is
     * lost. After that signal no end is owed, though one may still come.
     */
    Exchange open(Request request, Caller caller, ReplySink replies);
}
