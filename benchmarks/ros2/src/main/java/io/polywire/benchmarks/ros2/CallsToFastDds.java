package io.polywire.benchmarks.ros2;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.io.IOException;

/** A Polywire client of the C++ server, which speaks the stock wire format. The server's JVM only starts and ends it. */
record CallsToFastDds(CallContender polywire, int domain) implements CallContender {
    @Override
    public void serve(Stage stage) throws IOException {
        Process server = new ProcessBuilder(FastDds.command(stage, "server", domain, "waitset"))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        stage.closeLater(server.getOutputStream());
        if (!"ready".equals(server.inputReader(UTF_8).readLine())) {
            throw new IOException("The C++ server did not start");
        }
    }

    @Override
    public Step connect(Stage stage) throws Exception {
        return polywire.connect(stage);
    }
}
