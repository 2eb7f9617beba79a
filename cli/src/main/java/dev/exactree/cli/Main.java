package dev.exactree.cli;

import dev.exactree.cli.internal.VectorModule;
import dev.exactree.model.BadInputException;
import dev.exactree.model.InfeasibleException;
import dev.exactree.model.internal.Names;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code exactree} command. */
public final class Main {
  private static final int OK = 0;
  private static final int CRASHED = 1;
  private static final int BAD_INPUT = 2;
  private static final int INFEASIBLE = 3;

  /** What a shell reports for a program ended by SIGPIPE. */
  private static final int READER_GONE = 141;

  private static final List<String> COMMANDS =
      List.of("fit", "tune", "predict", "evaluate", "export", "learners", "completion");

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Spares picocli from loading the classes of value types that no option has.
    System.setProperty("picocli.converters.excludes", ".*");
    System.setProperty("picocli.disable.closures", "true");
    if (args.length > 0 && List.of("fit", "tune").contains(args[0])) {
      VectorModule.startLoading();
    }
    Signals signals = new Signals();
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("exactree.terminal.out"),
            Boolean.getBoolean("exactree.terminal"));
    int status = CRASHED;
    try {
      status = run(console, signals::trap, args);
    } catch (RuntimeException | Error bug) {
      bug.printStackTrace(System.err);
    }
    signals.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  static int run(Console console, Signals.Trap trap, String... args) {
    try {
      dispatch(console, trap, args);
      return OK;
    } catch (ParameterException e) {
      console.error(explain(e));
      return BAD_INPUT;
    } catch (BadInputException e) {
      console.error(String.valueOf(e.getMessage()));
      return BAD_INPUT;
    } catch (InfeasibleException e) {
      console.error(String.valueOf(e.getMessage()));
      return INFEASIBLE;
    } catch (Console.OutputFailure e) {
      if (e.readerIsGone()) {
        return READER_GONE;
      }
      console.error("Cannot write the output: " + e.getMessage() + ". Send it somewhere else.");
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      console.error(
          "The input does not fit in Java's %d MB of memory. Allow more, as in JAVA_OPTS=-Xmx%dm."
              .formatted(megabytes, 4 * megabytes));
      return BAD_INPUT;
    }
  }

  private static void dispatch(Console console, Signals.Trap trap, String... args) {
    Syntax root =
        new Syntax(
            Main.class,
            "exactree",
            "Finds provably optimal decision trees.",
            "Example: exactree fit examples/iris.csv --depth 2");
    BooleanSupplier version = root.flag("--version", "Show the version.");
    // Declaring a command's options takes a while, so one that is named is declared alone.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      root.spec().addSubcommand(name, command(name, console, trap).spec());
    }
    CommandLine parser = new CommandLine(root.spec()).setExpandAtFiles(false).setTrimQuotes(true);
    ParseResult parsed = parser.parseArgs(args);
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine command = last.commandSpec().commandLine();
    if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      console.print(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
    } else if (version.getAsBoolean()) {
      String release = Main.class.getPackage().getImplementationVersion();
      console.print("exactree " + Objects.requireNonNullElse(release, "(unpackaged)") + "\n");
    } else if (last.commandSpec().userObject() instanceof Runnable runnable) {
      runnable.run();
    } else {
      throw new ParameterException(
          parser, "Name a command: fit, tune, predict, evaluate or export");
    }
  }

  private static Syntax command(String name, Console console, Signals.Trap trap) {
    return switch (name) {
      case "fit" -> new FitCommand(console, trap).syntax;
      case "tune" -> new TuneCommand(console, trap).syntax;
      case "predict" -> new PredictCommand(console).syntax;
      case "evaluate" -> new EvaluateCommand(console).syntax;
      case "export" -> new ExportCommand(console).syntax;
      case "learners" -> new LearnersCommand(console).syntax;
      default -> new CompletionCommand(console).syntax;
    };
  }

  private static String explain(ParameterException fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof UnmatchedArgumentException unmatched) {
      CommandSpec spec = fault.getCommandLine().getCommandSpec();
      String word = unmatched.getUnmatched().get(0);
      boolean option = unmatched.isUnknownOption();
      List<String> known =
          List.copyOf(option ? spec.optionsMap().keySet() : spec.subcommands().keySet());
      List<String> similar =
          Names.nearest(word, known)
              .map(List::of)
              .orElseGet(() -> option ? unmatched.getSuggestions() : List.of());
      message =
          (option ? "Unknown option" : known.isEmpty() ? "Unexpected argument" : "Unknown command")
              + " '"
              + word
              + "'.";
      message += similar.isEmpty() ? "" : " Did you mean " + String.join(" or ", similar) + "?";
    } else {
      message = Character.toUpperCase(message.charAt(0)) + message.substring(1) + ".";
    }
    String command = fault.getCommandLine().getCommandSpec().qualifiedName();
    return message + " See `" + command + " --help`.";
  }
}
