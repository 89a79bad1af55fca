package io.polywire.cli;

import io.polywire.Client;
import io.polywire.cli.payload.Kind;
import io.polywire.cli.payload.Shape;
import io.polywire.cli.session.ServerOptions;
import io.polywire.cli.session.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code polywire service call}. */
@Command(name = "call", description = "Call a service once and print its reply.")
final class ServiceCall implements Subcommand {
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

    @Override
    public int run(Polywire polywire) throws InterruptedException {
        String json = Subcommand.json("The request", request, polywire.terminal());
        try (Session session = polywire.openSession()) {
            Shape shape = server.find(session, Kind.SERVICE, name);
            Object value = shape.form(0).read("The request", json);
            Client<Object, Object> client = session.factory().createClient(shape.service(), server.forClient(shape));
            session.terminal().print(shape.form(1).write(client.call(value)));
            return Exit.OK;
        }
    }
}
