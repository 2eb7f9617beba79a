package dev.exactree.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Replaces a file all at once, by writing a draft beside it and renaming that. */
final class AtomicFiles {
  private AtomicFiles() {}

  static void write(Path file, byte[] content) throws IOException {
    Path target = resolve(file);
    Path draft = createDraft(target);
    // A fit ended by an interrupt leaves the flag set, which would close the channel.
    boolean interrupted = Thread.interrupted();
    try {
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        keepPermissions(target, draft);
        ByteBuffer bytes = ByteBuffer.wrap(content);
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Files.deleteIfExists(draft);
    }
  }

  /** Writes text, with a fault as a message for the user. */
  static void save(Path file, String text) {
    try {
      write(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw FileFaults.writing(file.toString(), e);
    }
  }

  /** Fails where {@link #write} would, short of a full disk. */
  static void probe(Path file) throws IOException {
    Files.delete(createDraft(resolve(file)));
  }

  /** The file behind any links. A rename must not replace a link, a folder or a device. */
  private static Path resolve(Path file) throws IOException {
    if (Files.notExists(file)) {
      return file;
    }
    Path target = file.toRealPath();
    if (!Files.isRegularFile(target)) {
      throw new FileSystemException(file.toString(), null, "it is not a regular file");
    }
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(file.toString());
    }
    return target;
  }

  /** Not a JDK temporary file, whose permissions would hide the result from other users. */
  private static Path createDraft(Path target) throws IOException {
    String name = ".exactree-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
    return Files.createFile(target.resolveSibling(name));
  }

  private static void keepPermissions(Path target, Path draft) throws IOException {
    var view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      Files.setPosixFilePermissions(draft, view.readAttributes().permissions());
    }
  }
}
