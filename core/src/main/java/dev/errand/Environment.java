package dev.errand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Everything that can be swapped. Immutable: each {@code with} method returns a changed copy. Any
 * thread may call any method.
 */
public final class Environment {
  private static final Environment DEFAULTS = new Environment(new Draft());

  final @Nullable UiThread uiThread;
  final Executor pool;
  final TaskTimer timer;
  final List<ContextCarrier> carriers;
  final List<JobObserver> observers;
  final boolean strict;
  final List<Class<?>> screenTypes;
  private final Callback<? super Throwable> reporter;

  private Environment(Draft draft) {
    uiThread = draft.uiThread;
    pool = draft.pool;
    timer = draft.timer;
    reporter = draft.reporter;
    carriers = draft.carriers;
    observers = draft.observers;
    strict = draft.strict;
    screenTypes = draft.screenTypes;
  }

  /** Returns the shared pool and the real clock, with no UI thread. Any thread may call it. */
  public static Environment defaults() {
    return DEFAULTS;
  }

  /** Sets the thread that scopes deliver on. Any thread may call it. */
  public Environment withUiThread(UiThread uiThread) {
    Draft draft = draft();
    draft.uiThread = requireNonNull(uiThread, "uiThread");
    return new Environment(draft);
  }

  /** Sets where bodies, steps and {@link Lanes} run. Any thread may call it. */
  public Environment withPool(Executor pool) {
    Draft draft = draft();
    draft.pool = requireNonNull(pool, "pool");
    return new Environment(draft);
  }

  /** Sets the clocks and the timer. Any thread may call it. */
  public Environment withTimer(TaskTimer timer) {
    Draft draft = draft();
    draft.timer = requireNonNull(timer, "timer");
    return new Environment(draft);
  }

  /**
   * Sets what receives failures that have no listener, and whatever listeners throw. The default is
   * the current thread's uncaught-exception handler, which on Android ends the app. Any thread may
   * call this, and the reporter is called on any thread.
   */
  public Environment withReporter(Callback<? super Throwable> reporter) {
    Draft draft = draft();
    draft.reporter = requireNonNull(reporter, "reporter");
    return new Environment(draft);
  }

  /** Adds a carrier of thread-local state. Any thread may call it. */
  public Environment withCarrier(ContextCarrier carrier) {
    Draft draft = draft();
    draft.carriers.add(requireNonNull(carrier, "carrier"));
    return new Environment(draft);
  }

  /** Adds an observer of jobs. Any thread may call it. */
  public Environment withObserver(JobObserver observer) {
    Draft draft = draft();
    draft.observers.add(requireNonNull(observer, "observer"));
    return new Environment(draft);
  }

  /**
   * Turns the debugging checks on or off. In strict mode a failure's stack trace ends with the
   * place where its task was started, and starting a slot's or an {@link Task#outliveScope} task
   * throws if it holds a {@linkplain #withScreenTypes screen}. Any thread may call it.
   */
  public Environment withStrictMode(boolean strict) {
    Draft draft = draft();
    draft.strict = strict;
    return new Environment(draft);
  }

  /**
   * Adds to the types that strict mode treats as screens. Platform modules add their own. Any
   * thread may call it.
   */
  public Environment withScreenTypes(Class<?>... types) {
    Draft draft = draft();
    for (Class<?> type : types) {
      draft.screenTypes.add(requireNonNull(type, "type"));
    }
    return new Environment(draft);
  }

  /** Never throws. */
  void report(Throwable failure) {
    try {
      reporter.accept(failure);
    } catch (Throwable reporterFailure) {
      Uncaught.report(failure);
      if (reporterFailure != failure) {
        Uncaught.report(reporterFailure);
      }
    }
  }

  /** Calls a user's callback, and reports what it throws. */
  <T extends @Nullable Object> void call(Callback<T> callback, T value) {
    try {
      callback.accept(value);
    } catch (Throwable failure) {
      report(failure);
    }
  }

  /** Like {@link #call}, for a callback whose type the engine has forgotten. */
  void callUntyped(Callback<?> callback, @Nullable Object value) {
    call(Checks.<Callback<Object>>cast(callback), Checks.<Object>cast(value));
  }

  /** Runs a user's action, and reports what it throws. */
  void run(Runnable action) {
    call(Runnable::run, action);
  }

  private Draft draft() {
    Draft draft = new Draft();
    draft.uiThread = uiThread;
    draft.pool = pool;
    draft.timer = timer;
    draft.reporter = reporter;
    draft.carriers.addAll(carriers);
    draft.observers.addAll(observers);
    draft.strict = strict;
    draft.screenTypes.addAll(screenTypes);
    return draft;
  }

  private static final class Draft {
    @Nullable UiThread uiThread;
    Executor pool = Pool.SHARED;
    TaskTimer timer = SystemTimer.INSTANCE;
    Callback<? super Throwable> reporter = Uncaught::report;
    final List<ContextCarrier> carriers = new ArrayList<>();
    final List<JobObserver> observers = new ArrayList<>();
    boolean strict;
    final List<Class<?>> screenTypes = new ArrayList<>();
  }
}
