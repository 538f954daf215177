package org.perfusionlexicon.engine.resolve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.perfusionlexicon.api.Out;
import org.perfusionlexicon.engine.bind.Registry;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.PipelineFile;

/**
 * Passes a run's further arguments to the methods that its settings name. So with {@code
 * model=my-model}, the argument {@code vein=vein.csv} goes to that model's port {@code vein}.
 */
final class MethodArguments {
  private MethodArguments() {}

  /** The request with each such argument moved into the settings whose methods have its port. */
  static Request placed(Request request, Registry registry) {
    PipelineFile file = request.file();
    Map<String, Doc> arguments = new LinkedHashMap<>(request.arguments());
    request
        .arguments()
        .forEach(
            (port, value) -> {
              if (port.contains(".")
                  || file.inputs().containsKey(port)
                  || file.steps().containsKey(port)) {
                return;
              }
              file.inputs()
                  .forEach(
                      (name, declared) -> {
                        Doc setting = arguments.get(name);
                        if (setting != null && declared.get("quantity").isEmpty()) {
                          Doc given = withPort(setting, port, value, registry);
                          if (!given.equals(setting)) {
                            arguments.put(name, given);
                            arguments.remove(port);
                          }
                        }
                      });
            });
    return new Request(
        file,
        arguments,
        request.loose(),
        request.byIndex(),
        request.resample(),
        request.dry(),
        request.open());
  }

  /** A method, or a list of them, with a value at the port wherever there is one. */
  private static Doc withPort(Doc setting, String port, Doc value, Registry registry) {
    if (setting.isList() || (setting.isText() && setting.text().contains(","))) {
      List<Doc> items = ListPorts.entriesOf(setting);
      List<Doc> given = items.stream().map(item -> withPort(item, port, value, registry)).toList();
      return given.equals(items) ? setting : new Doc(given, setting.place());
    }
    if (!hasPort(setting, port, registry)) {
      return setting;
    }
    return (setting.isMap() ? setting : Doc.of(Map.of("process", setting), setting.place()))
        .with(port, value);
  }

  /**
   * Whether the process that is named, alone or in a map with its ports, has a port of this name.
   */
  static boolean hasPort(Doc method, String port, Registry registry) {
    Doc code = method.get("process").orElse(method);
    return code.isText()
        && !code.text().isBlank()
        && registry.candidates(code.text()).stream()
            .flatMap(process -> process.signature().ports().stream())
            .anyMatch(own -> !(own instanceof Out) && own.name().equals(port));
  }
}
