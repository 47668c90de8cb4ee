package org.fracplanck.cli;

import java.nio.file.Path;
import org.fracplanck.jupyter.internal.KernelInstaller;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "install-kernel", description = "Adds the kernel fracplanck to your Jupyter.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InstallKernelCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--prefix",
      paramLabel = "DIR",
      description = "A virtual or conda environment to install into, in place of your home folder.")
  private @Nullable Path prefix;

  @Option(names = "--uninstall", description = "Removes the kernel again.")
  private boolean uninstall;

  @Override
  public void run() {
    KernelInstaller installer =
        prefix == null ? KernelInstaller.forUser() : KernelInstaller.inPrefix(prefix);
    String done =
        !uninstall
            ? "Installed the kernel fracplanck in " + installer.install()
            : (installer.uninstall() ? "Removed the kernel in " : "There is no kernel in ")
                + installer.folder();
    spec.commandLine().getOut().println(done);
  }
}
