"""Starts Java in this process, and calls it so that Ctrl-C cancels and errors become Python's."""
import functools
import os
import re
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, TypeVar

import jpype

T = TypeVar("T")

GET_JAVA = (
    "Install Java 17 or later (apt install default-jre-headless, conda install openjdk, "
    "or from adoptium.net), or set JAVA_HOME."
)


class InputError(ValueError):
    """Bad input. The message gives the place, the cause and the mend, as the command's does."""


class RunError(RuntimeError):
    """A failure that is not the input's fault, such as a full disk."""


def _home() -> Path:
    """The folder with the product's bin and lib. LEXICON_HOME names another build of it."""
    return Path(os.environ.get("LEXICON_HOME", Path(__file__).with_name("home")))


def _launcher() -> list[str]:
    script = _home() / "bin" / "lexicon"
    return [f"{script}.cmd"] if os.name == "nt" else ["/bin/sh", str(script)]


def command() -> None:
    """The lexicon command, which is the launcher that the package holds."""
    arguments = _launcher() + sys.argv[1:]
    if os.name == "nt":
        sys.exit(subprocess.call(arguments))
    os.execv(arguments[0], arguments)


def _command_jvm() -> list[str]:
    """The library of the command's Java, and the option for its archive of classes, which shortens the start."""
    # The java on the path may be a stub, as on macOS, and only Java itself knows where it lives.
    asking = {**os.environ, "JAVA_OPTS": "-XshowSettings:properties -XX:+PrintVMOptions -Xshare:off -version"}
    printed = subprocess.run(_launcher(), env=asking, capture_output=True, text=True)
    settings = dict(line.strip().partition(" = ")[::2] for line in printed.stderr.splitlines())
    libraries = sorted(Path(settings["java.home"]).glob("*/server/*jvm.*")) if "java.home" in settings else []
    if not libraries or float(settings["java.specification.version"]) < 17:
        raise RunError(f"No usable Java was found. {GET_JAVA}")
    archives = re.findall(r"VM option '(SharedArchiveFile=.*)'", printed.stdout)
    return [str(libraries[0]), *("-XX:" + archive for archive in archives)]


@functools.cache
def _start() -> None:
    jars = str(_home() / "lib" / "*")
    if jpype.isJVMStarted():
        jpype.addClassPath(jars)
        return
    jvm = _command_jvm()
    lines = (_home() / "bin" / "jvm.options").read_text().splitlines()
    options = [line for line in lines if line.startswith("-")] + os.environ.get("JAVA_OPTS", "").split()
    if not any(option.startswith("-XX:+Use") and option.endswith("GC") for option in options):
        options = ["-XX:+UseSerialGC", "-Xmn32m", *options]
    # Debian's JPype keeps its own jar where it does not look for it.
    own = [] if (Path(jpype.__file__).parents[1] / "org.jpype.jar").exists() else ["/usr/share/java/org.jpype.jar"]
    # With -Xrs, signals stay Python's. Java would otherwise take SIGTERM, and wait for Python for ever.
    jpype.startJVM(*jvm, "-Xrs", *options, classpath=[jars, *own], interrupt=False, convertStrings=True)


def java(name: str) -> Any:
    """A class of the JDK, or of the product if the name does not start with 'java.'."""
    _start()
    return jpype.JClass(name if name.startswith("java.") else "org.perfusionlexicon." + name)


@functools.cache
def installed() -> Any:
    """The library, with the plug-ins that LEXICON_PLUGINS names."""
    lexicon = java("pipeline.Lexicon").create()
    for folder in filter(None, os.environ.get("LEXICON_PLUGINS", "").split(os.pathsep)):
        lexicon = lexicon.withPlugins(path(folder))
    return lexicon


def path(name: str | os.PathLike[str]) -> Any:
    # Java keeps the working folder that it started in, so it is given absolute names.
    return java("java.nio.file.Paths").get(os.path.abspath(os.path.expanduser(name)))


def call(work: Callable[[], T]) -> T:
    """Does Java's work on a thread of its own, so that this one stays free to notice Ctrl-C."""
    _start()
    thread: Future[Any] = Future()
    result: Future[T] = Future()

    def attend() -> None:
        threads = java("java.lang.Thread")
        threads.attachAsDaemon()
        # ND4J finds its parts through the thread's class loader, which a Python thread lacks.
        threads.currentThread().setContextClassLoader(java("pipeline.Lexicon").class_.getClassLoader())
        thread.set_result(threads.currentThread())
        try:
            result.set_result(work())
        except jpype.JException as error:
            kind = InputError if isinstance(error, java("api.InputException")) else RunError
            result.set_exception(kind(java("pipeline.Failures").explain(error)))
        except BaseException as error:
            result.set_exception(error)
        finally:
            threads.detach()

    threading.Thread(target=attend, daemon=True).start()
    try:
        while not wait([result], timeout=0.1).done:
            pass
    except KeyboardInterrupt:
        thread.result().interrupt()
        wait([result])
        raise
    return result.result()
