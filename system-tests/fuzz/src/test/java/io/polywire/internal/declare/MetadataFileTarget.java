package io.polywire.internal.declare;

import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A JSON file that declares interfaces. */
public final class MetadataFileTarget implements Target {
    private final Path file;

    public MetadataFileTarget(Path folder) {
        file = folder.resolve("interfaces.json");
    }

    @Override
    public List<byte[]> seeds() {
        return List.of(Seeds.utf8("""
                {"$schema": "s", "description": {"any": [1]},
                 "services": [{"name": "add", "type": "example_interfaces/srv/AddTwoInts", "protocols": "uds,shm"}],
                 "actions": [{"name": "/a/dock", "protocols": ["UDS"], "description": null}]}
                """), Seeds.utf8("""
                {"topics": [{"name": "a", "qos": 5}, {"name": "b", "qos": "latched"}, # A comment
                  {"name": "c", "qos": {"reliability": "best_effort", "durability": "volatile", "depth": "10"}},]}
                """));
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        try {
            MetadataFile.read(Files.write(file, input), ProtocolType.standard());
            return true;
        } catch (InterfaceException refused) {
            Oracle.require(refused.getMessage().contains(file + ", line "), "a refusal names the file and the line");
            Oracle.printable(refused.getMessage());
            return false;
        }
    }
}
