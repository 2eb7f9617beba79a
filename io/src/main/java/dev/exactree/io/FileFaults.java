package dev.exactree.io;

import dev.exactree.model.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.zip.ZipException;

/** Failures of the file system, in plain words. */
final class FileFaults {
  private FileFaults() {}

  static BadInputException reading(String source, IOException fault) {
    String why;
    if (fault instanceof NoSuchFileException) {
      why = "there is no such file. Check the path.";
    } else if (fault instanceof ZipException || fault instanceof EOFException) {
      why = "its gzip data is damaged or cut short. Copy or compress it again.";
    } else {
      why = reason(fault) + ". Name a file that you can read.";
    }
    return new BadInputException("Cannot read " + source + ": " + why, fault);
  }

  static BadInputException writing(String destination, IOException fault) {
    String why =
        fault instanceof NoSuchFileException
            ? "its folder does not exist. Create the folder, or choose another path."
            : reason(fault) + ". Choose another path.";
    return new BadInputException("Cannot write " + destination + ": " + why, fault);
  }

  private static String reason(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = fault instanceof FileSystemException e ? e.getReason() : fault.getMessage();
    return reason == null ? "input or output failed" : reason.toLowerCase(Locale.ROOT);
  }
}
