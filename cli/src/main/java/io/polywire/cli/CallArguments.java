package io.polywire.cli;

import io.polywire.Client;
import io.polywire.cli.payload.Kind;
import io.polywire.cli.payload.Shape;
import io.polywire.cli.session.ServerOptions;
import io.polywire.cli.session.Session;
import io.polywire.cli.terminal.Terminal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that calls a service. */
final class CallArguments {
    /** A call that is ready to be made, any number of times. */
    record Call(Shape shape, Client<Object, Object> client, Object request) {
        Object make() {
            return client.call(request);
        }
    }

    @Parameters(index = "0", paramLabel = "SERVICE", description = "Such as /calculator/add.")
    private String name = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "REQUEST",
            description = "JSON, or - for the standard input. By default {}.")
    private String request = "{}";

    @Mixin
    private ServerOptions server = new ServerOptions();

    /** Returns the request's JSON. It needs no session, so a mistake in it is told before any transport starts. */
    String json(Terminal terminal) throws InterruptedException {
        return Subcommand.json("The request", request, terminal);
    }

    /** Finds the server, and puts the request into its form. */
    Call prepare(Session session, String json) throws InterruptedException {
        Shape shape = server.find(session, Kind.SERVICE, name);
        Object value = shape.form(0).read("The request", json);
        return new Call(shape, session.factory().createClient(shape.service(), server.forClient(shape)), value);
    }
}
