package org.perfusionlexicon.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import org.perfusionlexicon.api.Catalogue;

/** What this build is. */
public final class Product {
  /** The product's version. */
  public static final String VERSION = version();

  private Product() {}

  private static String version() {
    try (InputStream stream =
        Objects.requireNonNull(Product.class.getResourceAsStream("product.properties"))) {
      Properties properties = new Properties();
      properties.load(stream);
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The versions of the product, the lexicon, the JVM and the platform. */
  public static Map<String, String> versions() {
    return new TreeMap<>(
        Map.of(
            "product",
            VERSION,
            "lexicon",
            Catalogue.LEXICON_VERSION,
            "java",
            System.getProperty("java.vm.name") + " " + Runtime.version(),
            "platform",
            System.getProperty("os.name") + " " + System.getProperty("os.arch")));
  }
}
