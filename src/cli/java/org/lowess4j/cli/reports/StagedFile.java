package org.lowess4j.cli.reports;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.SplittableRandom;

/** A file that is written beside its destination and takes its place only on {@link #commit}. */
final class StagedFile implements AutoCloseable {
    private final Path destination;
    private final Path staged;

    StagedFile(Path path) throws IOException {
        boolean exists = Files.exists(path);
        // A device or a pipe cannot be replaced, and a link should stay a link.
        boolean special = exists && !Files.isRegularFile(path);
        this.destination = exists && !special ? path.toRealPath() : path;
        this.staged = special
                ? path
                : Files.createFile(destination.resolveSibling(".lowess-"
                        + Long.toHexString(new SplittableRandom().nextLong()
                                ^ ProcessHandle.current().pid()) + ".tmp"));
        if (!special) {
            staged.toFile().deleteOnExit();
            if (exists && Files.getFileAttributeView(destination, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(staged, Files.getPosixFilePermissions(destination));
            }
        }
    }

    OutputStream open() throws IOException {
        return Files.newOutputStream(staged);
    }

    void commit() throws IOException {
        if (!staged.equals(destination)) {
            Files.move(staged, destination, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        if (!staged.equals(destination)) {
            Files.deleteIfExists(staged);
        }
    }
}
