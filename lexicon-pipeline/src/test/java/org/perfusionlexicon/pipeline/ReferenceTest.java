package org.perfusionlexicon.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.perfusionlexicon.engine.bind.ProcessInjectors;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.testing.PublicData;

class ReferenceTest {
  @Test
  void theGeneratedPagesAreCurrent() throws IOException {
    Path docs = PublicData.ROOT.resolve("docs");
    Map<String, String> pages = ReferencePages.pages(Registry.of(ProcessInjectors.installed()));
    for (Map.Entry<String, String> page : pages.entrySet()) {
      Path file = docs.resolve(page.getKey());
      if (Boolean.getBoolean("regenerate")) {
        Files.createDirectories(file.getParent());
        Files.writeString(file, page.getValue());
      }
      assertThat(Files.readString(file))
          .as("%s; renew it with: mvn verify -Dregenerate=true", file)
          .isEqualTo(page.getValue());
    }
    assertThat(docs.resolve("reference").toFile().list())
        .allMatch(name -> pages.containsKey("reference/" + name));
  }
}
