package dev.errand.futures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.ListenableFuture;
import dev.errand.Task;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

/** Runs each bridge with the classes that it must not need hidden from it. */
final class IndependenceTest {
  private static final String GUAVA = "com\\.google\\..*";
  private static final String API_24 = "java\\.util\\.(concurrent\\.Complet|function\\.).*";

  @Test
  void completableFuturesNeedNoGuava() throws Exception {
    assertThat(run(CompletableRoundTrip.class, GUAVA)).isEqualTo("value");
    assertThatThrownBy(() -> run(ListenableRoundTrip.class, GUAVA))
        .hasRootCauseInstanceOf(ClassNotFoundException.class);
  }

  @Test
  void listenableFuturesNeedNoApi24() throws Exception {
    assertThat(run(ListenableRoundTrip.class, API_24)).isEqualTo("value");
  }

  @Test
  void followingAListenableFutureNeedsOnlyItsInterface() throws Exception {
    String rest = "(?!.*\\.ListenableFuture$)" + GUAVA;
    assertThat(run(BareFuture.class, rest)).isEqualTo("value");
  }

  private static Object run(Class<? extends Callable<?>> program, String hiddenPattern)
      throws Exception {
    ClassLoader loader =
        new ClassLoader(IndependenceTest.class.getClassLoader()) {
          @Override
          protected synchronized Class<?> loadClass(String name, boolean resolve)
              throws ClassNotFoundException {
            if (name.matches(hiddenPattern)) {
              throw new ClassNotFoundException(name);
            }
            if (!name.startsWith("dev.errand.futures.")) {
              return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
          }

          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
              byte[] code = in.readAllBytes();
              return defineClass(name, code, 0, code.length);
            } catch (IOException failure) {
              throw new ClassNotFoundException(name, failure);
            }
          }
        };
    return ((Callable<?>) loader.loadClass(program.getName()).getConstructor().newInstance())
        .call();
  }

  public static final class CompletableRoundTrip implements Callable<String> {
    @Override
    public String call() throws Exception {
      return CompletableFutures.toTask(() -> CompletableFutures.submit(Task.value("value")))
          .await();
    }
  }

  public static final class ListenableRoundTrip implements Callable<String> {
    @Override
    public String call() throws Exception {
      return ListenableFutures.toTask(() -> ListenableFutures.submit(Task.value("value"))).await();
    }
  }

  public static final class BareFuture implements Callable<String> {
    @Override
    public String call() throws Exception {
      return ListenableFutures.toTask(Done::new).await();
    }
  }

  private static final class Done extends FutureTask<String> implements ListenableFuture<String> {
    Done() {
      super(() -> "value");
      run();
    }

    @Override
    public void addListener(Runnable listener, Executor executor) {
      executor.execute(listener);
    }
  }
}
