package org.scripwatch.agents.internal.hosting.node;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.scripwatch.bank.internal.storage.SecretFile;

/** Tells a folder from its copies, by what the file system keeps at a rename and not in a copy. */
public final class FolderIdentity {
  private FolderIdentity() {}

  /** The same by every path to the folder, while its file system stays mounted. */
  public static String whileMounted(Path folder) throws IOException {
    Object key = Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
    return String.valueOf(key == null ? folder.toRealPath().toUri() : key);
  }

  /**
   * The same after a reboot too, at which a device's number may change. A backup that is copied
   * back often gets the old inode, but its key file cannot get the old time of change.
   */
  static String lasting(Path folder) throws IOException {
    return folder.getFileSystem().supportedFileAttributeViews().contains("unix")
        ? Files.getAttribute(folder, "unix:ino")
            + " "
            + Files.getAttribute(folder.resolve(SecretFile.NAME), "unix:ctime")
        : Files.getAttribute(folder, "creationTime").toString();
  }
}
