package io.polywire.spi.support;

import com.sun.security.auth.module.UnixSystem;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;

/** The folder where the processes of one machine meet. */
public final class RunDirectory {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

    private RunDirectory() {}

    /**
     * Returns {@code run_dir}, or else {@code polywire-<uid>} in the system's temporary folder, and creates it if it is
     * missing. Anybody can create the default one first, so its owner and mode are checked.
     *
     * @throws InterfaceException naming the folder and the cause, if it cannot be used
     */
    public static Path prepare(Settings settings) {
        Optional<Path> chosen = settings.find(CoreSettings.RUN_DIR);
        if (chosen.isPresent()) {
            return prepare(chosen.get(), OWNER_ONLY, CoreSettings.RUN_DIR);
        }
        return preparePrivate(Path.of(System.getProperty("java.io.tmpdir")), CoreSettings.RUN_DIR);
    }

    /**
     * Creates a folder with this mode if it is missing, and checks that it can be written.
     *
     * @throws InterfaceException naming the folder, the cause and the setting that would mend it
     */
    public static Path prepare(Path folder, Set<PosixFilePermission> mode, Setting<?> remedy) {
        return prepare(folder, mode, remedy.key());
    }

    /** Returns the mode of a new folder for such sockets: whoever may connect may also enter it and add sockets. */
    public static Set<PosixFilePermission> modeFor(Set<PosixFilePermission> socketMode) {
        return PosixFilePermissions.fromString(
                PosixFilePermissions.toString(socketMode).replaceAll("[r-]w[x-]", "rwx"));
    }

    static Path prepare(Path folder, Set<PosixFilePermission> mode, String remedy) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(mode));
                Files.setPosixFilePermissions(folder, mode); // The umask may have taken bits away.
            }
        } catch (FileAlreadyExistsException e) {
            throw unusable(folder, e.getFile() + " is not a folder", remedy);
        } catch (IOException | UnsupportedOperationException e) {
            throw unusable(folder, "it cannot be created (" + describe(e) + ")", remedy);
        }
        if (!Files.isWritable(folder)) {
            throw unusable(folder, "it is not writable", remedy);
        }
        return folder;
    }

    /**
     * Returns {@code polywire-<uid>} in a folder that all users share, creating it if it is missing.
     *
     * @throws InterfaceException unless it is a real folder that this user owns and nobody else can enter
     */
    public static Path preparePrivate(Path shared, Setting<?> setting) {
        String remedy = setting.key();
        long uid = uid();
        Path folder = prepare(shared.resolve("polywire-" + uid).toAbsolutePath(), OWNER_ONLY, remedy);
        try {
            PosixFileAttributes found =
                    Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (!found.isDirectory()) {
                throw unusable(folder, "it is a symbolic link", remedy);
            }
            if (ownerOf(folder, LinkOption.NOFOLLOW_LINKS) != uid) {
                throw unusable(folder, "it belongs to the user " + found.owner().getName(), remedy);
            }
            if (!OWNER_ONLY.containsAll(found.permissions())) {
                throw unusable(
                        folder,
                        "its mode is " + PosixFilePermissions.toString(found.permissions()) + ", not rwx------",
                        remedy);
            }
        } catch (IOException e) {
            throw unusable(folder, describe(e), remedy);
        }
        return folder;
    }

    private static long uid() {
        try {
            // UnixSystem says 0 for a user who has no account entry, as is common in containers.
            return ownerOf(Path.of("/proc/self"));
        } catch (IOException | UnsupportedOperationException noProcFileSystem) {
            return new UnixSystem().getUid();
        }
    }

    private static long ownerOf(Path path, LinkOption... options) throws IOException {
        return Integer.toUnsignedLong((Integer) Files.getAttribute(path, "unix:uid", options));
    }

    /** The JDK leaves the reason out of the text of its most common file errors. */
    static String describe(Exception e) {
        if (e instanceof AccessDeniedException) {
            return e.getMessage() + ": permission denied";
        }
        return e instanceof NoSuchFileException
                ? e.getMessage() + ": no such file or folder"
                : String.valueOf(e.getMessage());
    }

    private static InterfaceException unusable(Path folder, String cause, String remedy) {
        return new InterfaceException(
                ErrorCode.FAILED_PRECONDITION,
                "cannot use the folder " + folder + ": " + cause + "; mend that, or set " + remedy + " to another");
    }
}
