package dev.errand.http;

import static dev.errand.http.Server.HANG_UP;
import static dev.errand.http.Server.ok;
import static dev.errand.http.Server.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.errand.Retry;
import dev.errand.http.Server.Reply;
import dev.errand.http.Server.Seen;
import java.io.IOException;
import java.util.List;
import okhttp3.Interceptor;
import okhttp3.RequestBody;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class AtMostOnceTest extends ServerFixture {
  private final String url = server.url("/");

  /** Each of these, on a reused connection, makes OkHttp send a request again. */
  static List<Reply> invitationsToRepeat() {
    return List.of(HANG_UP, status(408), status(503, "Retry-After: 0"));
  }

  private void warmUp() throws Exception {
    http.get(url).text().await();
    server.seen.clear();
  }

  @ParameterizedTest
  @MethodSource("invitationsToRepeat")
  void aPostOrPatchReachesTheServerOnce(Reply invitation) throws Exception {
    for (HttpRequest request : List.of(http.post(url), http.patch(url).body("1", "a/b"))) {
      warmUp();
      server.play(invitation);
      assertThat(failureOf(request.text())).isInstanceOf(IOException.class);
      assertThat(server.seen).hasSize(1);
    }
  }

  @ParameterizedTest
  @MethodSource("invitationsToRepeat")
  void aPutIsStillRepeated(Reply invitation) throws Exception {
    warmUp();
    assertThat(http.put(server.play(invitation, ok("done"))).text().await()).isEqualTo("done");
    assertThat(server.seen).hasSize(2);
  }

  @Test
  void anInterceptorThatSwapsTheBodyKeepsTheGuarantee() throws Exception {
    Interceptor swap =
        chain ->
            chain.proceed(
                chain.request().newBuilder().post(RequestBody.create(new byte[1])).build());
    Http swapping = Http.create(client.newBuilder().addInterceptor(swap).build());
    warmUp();
    assertThat(failureOf(swapping.post(server.play(HANG_UP)).text()))
        .isInstanceOf(IOException.class);
    assertThat(server.seen).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {307, 308})
  void aRedirectedPostReachesItsNewPlaceOnce(int redirect) {
    server.play(status(redirect, "Location: /new"), HANG_UP);
    assertThat(failureOf(http.post(url).param("a", "1").text())).isInstanceOf(IOException.class);
    assertThat(server.seen)
        .extracting(seen -> seen.target() + " " + seen.text())
        .containsExactly("/ a=1", "/new a=1");
  }

  @Test
  void seeOtherTurnsAPostIntoAGet() throws Exception {
    server.play(status(303, "Location: /receipt"), ok("paid"));
    assertThat(http.post(url).text().await()).isEqualTo("paid");
    assertThat(server.seen).extracting(Seen::method).containsExactly("POST", "GET");
  }

  @Test
  void theClientsAuthenticatorStillWorks() throws Exception {
    Http signed =
        Http.create(
            client
                .newBuilder()
                .authenticator(
                    (route, denial) -> denial.request().newBuilder().header("Key", "k").build())
                .build());
    assertThat(signed.post(server.play(status(401), ok("in"))).text().await()).isEqualTo("in");
    assertThat(server.last().headers()).containsEntry("Key", "k");
  }

  @Test
  void aPostSurvivesAConnectionThatTheServerClosedWhileIdle() throws Exception {
    warmUp();
    server.sockets.get(0).shutdownOutput();
    assertThat(http.post(server.play(ok("paid"))).text().await()).isEqualTo("paid");
    assertThat(server.seen).hasSize(1);
  }

  @Test
  void postsShareALiveConnection() throws Exception {
    http.post(url).text().await();
    http.post(url).text().await();
    assertThat(server.sockets).hasSize(1);
  }

  @Test
  void aRetryPolicySendsItAgain() throws Exception {
    server.play(HANG_UP, ok("paid"));
    assertThat(http.post(url).text().retry(Retry.upTo(2)).await()).isEqualTo("paid");
    assertThat(server.seen).hasSize(2);
  }
}
