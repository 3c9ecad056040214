package dev.errand.http;

import static dev.errand.http.Server.ok;
import static dev.errand.http.Server.status;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.errand.Task;
import java.io.File;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in docs/http.md. */
final class DocExamplesTest extends ServerFixture {
  record Photo(String title) {}

  private final Gson gson = new Gson();
  private final String url = server.url("/");

  @Test
  void search() throws Exception {
    String query = "cats & dogs";
    String token = "t";
    server.play(status(503), ok("[{\"title\": \"Tom\"}]"));

    Http http = Http.create();
    Task<Photo[]> search =
        http.get(url)
            .param("q", query)
            .header("Authorization", "Bearer " + token)
            .parse(json -> gson.fromJson(json, Photo[].class))
            .retry(Http.retryTransient(3))
            .timeout(30, SECONDS);

    assertThat(search.await()).containsExactly(new Photo("Tom"));
    assertThat(server.last().target()).isEqualTo("/?q=cats%20%26%20dogs");
  }

  @Test
  void files(@TempDir File folder) throws Exception {
    File file = new File(folder, "tom.jpg");
    server.play(ok("pixels"), ok("thanks"));

    Task<File> download = http.get(url).downloadTo(file);
    Task<String> upload =
        http.post(url).param("title", "Tom").file("photo", file, "image/jpeg").text();

    assertThat(download.thenTask(saved -> upload).await()).isEqualTo("thanks");
    assertThat(server.last().text()).contains("Tom", "pixels");
  }
}
