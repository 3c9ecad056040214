package dev.errand.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty app. */
abstract class WithApp {
  App app;

  @BeforeEach
  void createApp(@TempDir Path folder) throws IOException {
    app = new App(Files.createDirectory(folder.toRealPath().resolve("my app")));
  }
}
