package dev.errand.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocLinksTest {
  @ParameterizedTest
  @MethodSource("dev.errand.release.Page#all")
  void relativeLinksResolve(Page page) throws IOException {
    List<String> targets = new ArrayList<>();
    page.find(Link.class).forEach(link -> targets.add(link.getDestination()));
    page.find(Image.class).forEach(image -> targets.add(image.getDestination()));
    List<String> broken = new ArrayList<>();
    for (String target : targets) {
      URI uri = URI.create(target);
      if (!uri.isAbsolute() && !resolves(page, uri)) {
        broken.add(target);
      }
    }
    assertThat(broken).as("Broken links in %s", page).isEmpty();
  }

  private static boolean resolves(Page page, URI uri) throws IOException {
    Path file = uri.getPath().isEmpty() ? page.file() : page.file().resolveSibling(uri.getPath());
    if (!file.normalize().startsWith(Artifact.ROOT) || !Files.exists(file)) {
      return false;
    }
    return uri.getFragment() == null
        || !file.toString().endsWith(".md")
        || anchors(new Page(file)).contains(uri.getFragment());
  }

  /** Names each heading as GitHub does. */
  private static Set<String> anchors(Page page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (Heading heading : page.find(Heading.class)) {
      String name =
          textOf(heading).toLowerCase(Locale.ROOT).replaceAll("(?U)[^\\w -]", "").replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String textOf(Heading heading) {
    StringBuilder result = new StringBuilder();
    for (Node node : Page.find(Node.class, heading)) {
      if (node instanceof Text text) {
        result.append(text.getLiteral());
      } else if (node instanceof Code code) {
        result.append(code.getLiteral());
      }
    }
    return result.toString();
  }
}
