package io.polywire.spi.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SocketListingTest {
    @Test
    void aFileMadeInTheSameTickOfTheFolderClockIsFoundByTheNextScan(@TempDir Path folder) throws IOException {
        SocketListing listing = new SocketListing(folder, new SocketNames("sock"));
        FileTime before = Files.getLastModifiedTime(folder);
        listing.scan();

        Files.createFile(folder.resolve("calc.add@default.srv.sock"));
        Files.setLastModifiedTime(folder, before);

        assertThat(listing.isStale()).isFalse();
        assertThat(listing.isInDoubt()).isTrue();
        assertThat(listing.scan()).containsExactly("calc.add@srv");
    }
}
