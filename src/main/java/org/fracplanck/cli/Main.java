package org.fracplanck.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.fracplanck.io.internal.scenario.Wording;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the self-contained jar. */
@Command(
    name = "fracplanck",
    description = "Solves the time-fractional Fokker-Planck equation.",
    subcommands = {RunCommand.class, InstallKernelCommand.class},
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:Success", "1:Any other failure", "2:Bad input"})
public final class Main {
  private Main() {}

  /** Runs one command, and exits with 0 on success, 2 for bad input and 1 for anything else. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(execute(commandLine(), arguments));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((fault, arguments) -> misuse(fault))
        .setExecutionExceptionHandler((fault, command, parsed) -> failure(fault, command.getErr()));
  }

  static int execute(CommandLine commandLine, String... arguments) {
    try {
      return commandLine.execute(arguments);
    } catch (OutOfMemoryError exhausted) {
      say(
          commandLine.getErr(),
          "Java ran out of memory. Use fewer cells or output times, or raise -Xmx.");
      return ExitCode.SOFTWARE;
    }
  }

  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  static void say(PrintWriter err, String message) {
    err.println("fracplanck: " + message);
    err.flush();
  }

  private static int misuse(ParameterException fault) {
    PrintWriter err = fault.getCommandLine().getErr();
    say(err, String.valueOf(fault.getMessage()));
    UnmatchedArgumentException.printSuggestions(fault, err);
    err.println("See " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return ExitCode.USAGE;
  }

  private static int failure(Exception fault, PrintWriter err) {
    boolean badInput = fault instanceof IllegalArgumentException;
    if (badInput
        || fault instanceof IllegalStateException
        || fault instanceof UncheckedIOException) {
      say(err, Wording.of(String.valueOf(fault.getMessage())));
    } else {
      say(err, "This is a fault in the program. Please report it with the lines below.");
      fault.printStackTrace(err);
    }
    return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"fracplanck " + version()};
    }
  }
}
