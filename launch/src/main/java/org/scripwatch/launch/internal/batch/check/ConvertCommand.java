package org.scripwatch.launch.internal.batch.check;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.declare.DeclareModel;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code convert} command. */
@Command(name = "convert", description = "Prints a Declare model as a norms file.")
public final class ConvertCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "MODEL",
      description = "A file whose name ends in .decl.")
  private @Nullable Path model;

  @Option(names = "--norms", paramLabel = "MODEL", description = "The same, as check takes it.")
  private @Nullable Path norms;

  @Override
  public int run(Scenario scenario, Console console) {
    Path file = model == null ? norms : model;
    if (file == null || (model != null && norms != null)) {
      throw new BadInputException("give one model, as in scripwatch convert model.decl");
    } else if (!DeclareModel.isNamedAsOne(file)) {
      throw new BadInputException(
          file.toString(), "convert takes a Declare model, whose name ends in .decl");
    }
    // What check would refuse is refused here, with its line in the model.
    Norms checked = Norms.read(file, console::warn);
    console.println(
        console.json()
            ? checked.definition()
            : DeclareModel.read(file, warning -> {}).norms().stripTrailing());
    return DONE;
  }
}
