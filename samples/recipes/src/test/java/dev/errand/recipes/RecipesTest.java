package dev.errand.recipes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.errand.Scope;
import dev.errand.testkit.TestKit;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three programs against a server on loopback. */
class RecipesTest {
  private final TestKit kit = TestKit.create();
  private final Scope scope = kit.newScope();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final Semaphore secondHalf = new Semaphore(0);
  private HttpServer server;
  private PhotoService photos;

  @TempDir File folder;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress("localhost", 0), 0);
    server.createContext("/", this::answer);
    server.start();
    photos = new PhotoService("http://localhost:" + server.getAddress().getPort());
  }

  @AfterEach
  void stop() {
    secondHalf.release();
    server.stop(0);
    kit.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String request = exchange.getRequestURI().toString();
    requests.add(request);
    String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    exchange.sendResponseHeaders(form.equals("password=wrong") ? 401 : 200, 0);
    try (var body = exchange.getResponseBody()) {
      if (request.startsWith("/photo")) {
        body.write("first".getBytes(UTF_8));
        body.flush();
        secondHalf.acquireUninterruptibly();
        body.write(" second".getBytes(UTF_8));
      } else {
        body.write((request.equals("/login") ? "token" : "Tom\nFelix\n").getBytes(UTF_8));
      }
    }
  }

  @Test
  void searchLogsInAndAsksOnlyForTheLastQuery() {
    SearchScreen screen = new SearchScreen(scope, photos, "right");
    screen.onQuery("ca");
    screen.onQuery("cats");
    kit.runUntilIdle();
    assertThat(screen.spinning).isTrue();
    kit.advance(300, MILLISECONDS);
    kit.runUntil(() -> !screen.spinning);
    assertThat(screen.shown).isEqualTo("Tom, Felix");
    assertThat(requests).containsExactly("/login", "/search?q=cats");
  }

  @Test
  void refusedLoginIsShownAndNothingIsSearched() {
    SearchScreen screen = new SearchScreen(scope, photos, "wrong");
    screen.onQuery("cats");
    kit.advance(300, MILLISECONDS);
    kit.runUntil(() -> !screen.spinning);
    assertThat(screen.shown).startsWith("Failed: ").contains("401");
    assertThat(requests).containsExactly("/login");
  }

  @Test
  void downloadSurvivesARotationAndADoubleTap() {
    File target = new File(folder, "tom.jpg");
    DownloadScreen before = new DownloadScreen(scope);
    before.onDownloadTapped(photos, target);
    kit.runUntil(() -> before.status.equals("5 bytes"));

    DownloadScreen after = new DownloadScreen(kit.rotate(scope));
    after.onDownloadTapped(photos, target);
    kit.runUntilIdle();
    assertThat(after.status).isEqualTo("5 bytes");

    secondHalf.release();
    kit.runUntil(() -> after.status.equals("Saved tom.jpg"));
    assertThat(target).hasContent("first second");
    assertThat(before.status).isEqualTo("5 bytes");
    assertThat(requests).hasSize(1);
  }

  @Test
  void cancelledDownloadLeavesNoFile() {
    DownloadScreen screen = new DownloadScreen(scope);
    screen.onDownloadTapped(photos, new File(folder, "tom.jpg"));
    kit.runUntil(() -> screen.status.equals("5 bytes"));
    screen.onCancelTapped();
    kit.runUntil(() -> screen.status.equals("Cancelled"));
    assertThat(folder).isEmptyDirectory();
  }
}
