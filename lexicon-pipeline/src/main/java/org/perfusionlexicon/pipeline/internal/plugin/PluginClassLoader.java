package org.perfusionlexicon.pipeline.internal.plugin;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.regex.Pattern;
import org.perfusionlexicon.api.Process;

/**
 * Loads one jar, which sees the JDK, the public packages of the API and Guice, and neither the rest
 * of the product nor other plug-ins.
 */
final class PluginClassLoader extends URLClassLoader {
  private static final Pattern API =
      Pattern.compile("org\\.perfusionlexicon\\.api(\\.value|\\.method)?\\.[^.]+");
  private static final List<String> SHARED =
      List.of("com.google.inject.", "jakarta.inject.", "org.aopalliance.", "org.jspecify.");

  PluginClassLoader(URL jar) {
    super(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return API.matcher(name).matches() || SHARED.stream().anyMatch(name::startsWith)
        ? Class.forName(name, false, Process.class.getClassLoader())
        : super.loadClass(name, resolve);
  }
}
