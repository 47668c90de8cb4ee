package org.fracplanck.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Until it is released, Ctrl-C interrupts the thread that made it and lets that thread tidy up. */
final class GracefulStop {
  private static final int LONGEST_WAIT_SECONDS = 10;

  private final Thread worker = Thread.currentThread();
  private final CountDownLatch released = new CountDownLatch(1);
  private final Thread hook = new Thread(this::stopWorker);

  GracefulStop() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  void release() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyStopping) {
      released.countDown();
    }
  }

  private void stopWorker() {
    worker.interrupt();
    try {
      if (!released.await(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
        System.err.println(
            "fracplanck: A hidden folder .fracplanck-*.part is left. You may delete it.");
      }
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
  }
}
