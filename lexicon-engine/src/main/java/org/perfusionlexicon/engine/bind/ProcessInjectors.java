package org.perfusionlexicon.engine.bind;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.OptionalBinder;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.perfusionlexicon.api.Process;
import org.perfusionlexicon.api.ProcessModule;
import org.perfusionlexicon.api.method.Fitter;
import org.perfusionlexicon.api.method.Kinetics;

/** Makes the Guice injectors in which process modules are wired. */
public final class ProcessInjectors {
  private ProcessInjectors() {}

  /** Wires every {@link ProcessModule} on the class path. */
  public static Injector installed() {
    return of(
        ServiceLoader.load(ProcessModule.class, ProcessInjectors.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .toList());
  }

  /** Wires these modules, which see one another's bindings and no others. */
  public static Injector of(List<? extends Module> modules) {
    List<Module> all = new ArrayList<>(modules);
    all.add(
        binder -> {
          MapBinder.newMapBinder(binder, String.class, Process.class);
          OptionalBinder.newOptionalBinder(binder, Fitter.class);
          OptionalBinder.newOptionalBinder(binder, Kinetics.class);
        });
    return Guice.createInjector(all);
  }

  /** An injector that builds the engine's parts around the installed processes. */
  public static Injector around(Injector installed) {
    return around(installed, Registry.of(installed));
  }

  /** An injector that builds the engine's parts around a registry, which may hold plug-ins too. */
  public static Injector around(Injector installed, Registry registry) {
    return installed.createChildInjector(
        binder -> binder.bind(Registry.class).toInstance(registry));
  }
}
