import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A step of the build: writes out each licence that the third-party notice links to. */
final class LicenceTexts {
  private static final Pattern LINK = Pattern.compile("\\(licences/([^)]+)\\.txt\\)");

  private LicenceTexts() {}

  /** Takes the notice, the jar that holds the SPDX License List, and the folder to fill. */
  public static void main(String[] arguments) throws IOException {
    Matcher links = LINK.matcher(Files.readString(Path.of(arguments[0])));
    Path folder = Files.createDirectories(Path.of(arguments[2]));
    ObjectMapper json = new ObjectMapper();
    try (FileSystem list = FileSystems.newFileSystem(Path.of(arguments[1]))) {
      while (links.find()) {
        String id = links.group(1);
        String entry = Files.readString(list.getPath("resources/stdlicenses", id + ".json"));
        String text = json.readTree(entry).required("licenseText").asText();
        Files.writeString(folder.resolve(id + ".txt"), text);
      }
    }
  }
}
