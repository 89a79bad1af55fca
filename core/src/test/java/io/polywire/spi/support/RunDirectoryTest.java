package io.polywire.spi.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.spi.CoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunDirectoryTest {
    @TempDir
    Path shared;

    private Path prepare() {
        return RunDirectory.preparePrivate(shared, CoreSettings.RUN_DIR);
    }

    @Test
    void theDefaultFolderIsPrivateAndAlwaysTheSame() throws IOException {
        Path folder = prepare();
        assertThat(folder)
                .hasFileName("polywire-" + Files.getAttribute(shared, "unix:uid"))
                .isEqualTo(prepare());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .isEqualTo("rwx------");
    }

    @Test
    void oneThatOthersCanEnterIsRefused() throws IOException {
        Files.setPosixFilePermissions(prepare(), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(this::prepare).hasMessageContainingAll("rwxrwxrwx", "run_dir");
    }

    @Test
    void aLinkOrAFileInItsPlaceIsRefused() throws IOException {
        Path folder = prepare();
        Files.createSymbolicLink(folder, Files.move(folder, shared.resolve("elsewhere")));
        assertThatThrownBy(this::prepare).hasMessageContaining("symbolic link");
        Files.delete(folder);
        Files.createFile(folder);
        assertThatThrownBy(this::prepare).hasMessageContainingAll(folder.toString(), "not a folder", "run_dir");
    }
}
