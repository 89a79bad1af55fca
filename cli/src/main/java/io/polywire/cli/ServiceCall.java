package io.polywire.cli;

import io.polywire.cli.session.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code polywire service call}. */
@Command(name = "call", description = "Call a service once and print its reply.")
final class ServiceCall implements Subcommand {
    @Mixin
    private CallArguments arguments = new CallArguments();

    @Override
    public int run(Polywire polywire) throws InterruptedException {
        String json = arguments.json(polywire.terminal());
        try (Session session = polywire.openSession()) {
            CallArguments.Call call = arguments.prepare(session, json);
            session.terminal().print(call.shape().form(1).write(call.make()));
            return Exit.OK;
        }
    }
}
