package dev.errand.benchmarks;

import com.google.common.eventbus.AsyncEventBus;
import dev.errand.Scope;
import dev.errand.Topic;
import dev.errand.swing.SwingScopes;
import java.awt.EventQueue;
import java.util.function.Consumer;
import org.greenrobot.eventbus.EventBus;
import org.greenrobot.eventbus.SwingPoster;
import org.greenrobot.eventbus.ThreadMode;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Events from a background thread to one subscriber on the UI thread. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class Events {
  private static final int EVENTS = 50_000;

  @Param({"Errand", "greenrobot", "Guava"})
  public String library;

  private Consumer<Tally> poster;

  @Setup
  public void setUp() throws Exception {
    switch (library) {
      case "Errand" -> {
        Topic<Tally> topic = Topic.create();
        EventQueue.invokeAndWait(
            () -> Scope.create(SwingScopes.uiThread()).subscribe(topic, this::onEvent));
        poster = topic::post;
      }
      case "greenrobot" -> {
        EventBus bus = SwingPoster.newBus();
        bus.register(this);
        poster = bus::post;
      }
      default -> {
        AsyncEventBus bus = new AsyncEventBus(Library.UI);
        bus.register(this);
        poster = bus::post;
      }
    }
  }

  @org.greenrobot.eventbus.Subscribe(threadMode = ThreadMode.MAIN)
  @com.google.common.eventbus.Subscribe
  @com.google.common.eventbus.AllowConcurrentEvents
  public void onEvent(Tally tally) {
    tally.accept(1);
  }

  @Benchmark
  @OperationsPerInvocation(EVENTS)
  public void run() throws InterruptedException {
    Tally tally = new Tally(EVENTS);
    for (int i = 0; i < EVENTS; i++) {
      poster.accept(tally);
    }
    tally.await(() -> {});
  }
}
