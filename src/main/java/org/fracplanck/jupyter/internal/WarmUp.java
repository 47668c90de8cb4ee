package org.fracplanck.jupyter.internal;

import java.nio.charset.StandardCharsets;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Small pieces of typical work, done early so that the user's first cell finds its classes. */
final class WarmUp {
  private WarmUp() {}

  /** Runs typical cells once, for the JVM to archive the classes that they load. */
  public static void main(String[] args) throws Exception {
    Kernel kernel = Kernel.start();
    String cells = new String(Session.resource("typical-cells.jsh"), StandardCharsets.UTF_8);
    try {
      for (String cell : cells.split("\\R\\R", -1)) {
        kernel.eval(cell);
      }
    } finally {
      kernel.onShutdown(false);
    }
    System.exit(0);
  }

  static void library() {
    Views.of(Table.create(DoubleColumn.create("t", 0.5)));
  }
}
