package dev.errand.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import javax.net.ssl.SSLException;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

final class TlsTest extends ServerFixture {
  private final HeldCertificate certificate =
      new HeldCertificate.Builder().addSubjectAlternativeName("127.0.0.1").build();
  private final HandshakeCertificates keys =
      new HandshakeCertificates.Builder()
          .heldCertificate(certificate)
          .addTrustedCertificate(certificate.certificate())
          .build();
  private final Server secure = new Server(keys.sslContext().getServerSocketFactory());

  @AfterEach
  void stopServer() throws IOException {
    secure.close();
  }

  @Test
  void postsShareALiveConnectionAndSurviveAClosedOne() throws Exception {
    Http trusting =
        Http.create(
            client
                .newBuilder()
                .sslSocketFactory(keys.sslSocketFactory(), keys.trustManager())
                .build());
    HttpRequest post = trusting.post(secure.url("/"));
    post.text().await();
    post.text().await();
    assertThat(secure.sockets).hasSize(1);

    secure.sockets.get(0).shutdownOutput();
    post.text().await();
    assertThat(secure.seen).hasSize(3);
  }

  @Test
  void anUntrustedCertificateIsNotRetried() {
    assertThat(failureOf(http.get(secure.url("/")).text().retry(Http.retryTransient(2))))
        .isInstanceOf(SSLException.class);
    assertThat(secure.sockets).hasSize(1);
  }
}
