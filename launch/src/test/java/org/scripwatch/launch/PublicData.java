package org.scripwatch.launch;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Finds the public data sets that some tests read. They are no part of the checkout, so each such
 * test has a sibling on data of our own.
 */
public final class PublicData {
  private static final String PROPERTY = "scripwatch.data";

  private PublicData() {}

  /** The data set's folder, below the one that the property names. Without it, the test skips. */
  public static Path folder(String name) {
    String data = System.getProperty(PROPERTY, "");
    assumeTrue(!data.isEmpty(), "name the folder that holds " + name + " with -D" + PROPERTY);
    Path folder = Ran.ROOT.resolve(data).resolve(name);
    assumeTrue(Files.isDirectory(folder), folder + " is absent");
    return folder;
  }
}
