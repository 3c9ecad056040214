package dev.errand;

import dev.errand.stress.Effort;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Lincheck: the queue under the pool and the deliveries is a plain queue, across segments too. */
@ResourceLock("Lincheck")
public final class SegmentQueueLincheckTest {
  @Test
  void theQueueIsLinearizable() {
    new ModelCheckingOptions()
        .threads(2)
        .actorsBefore(0)
        .actorsPerThread(2)
        .actorsAfter(3)
        .iterations(Effort.LONG ? 100 : 10)
        .invocationsPerIteration(Effort.LONG ? 500 : 100)
        .sequentialSpecification(Model.class)
        .check(AtSegmentEnd.class);
  }

  /** An empty queue whose next item needs a new segment. */
  public static final class AtSegmentEnd {
    private final SegmentQueue<Integer> queue = new SegmentQueue<>();

    public AtSegmentEnd() {
      for (int i = 0; i < SegmentQueue.CELLS; i++) {
        queue.add(0);
        queue.poll();
      }
    }

    @Operation
    public void add(int item) {
      queue.add(item);
    }

    @Operation
    public Integer poll() {
      return queue.poll();
    }

    @Operation
    public boolean isEmpty() {
      return queue.isEmpty();
    }
  }

  /** What any queue does. */
  public static final class Model {
    private final Queue<Integer> queue = new ArrayDeque<>();

    public void add(int item) {
      queue.add(item);
    }

    public Integer poll() {
      return queue.poll();
    }

    public boolean isEmpty() {
      return queue.isEmpty();
    }
  }
}
