"""Builds the Java product with Maven, and packs it inside the package."""
import shutil
import subprocess
import sysconfig
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

CHECKOUT = Path(__file__).resolve().parent.parent


def make_openblas_private(jar: Path) -> None:
    """Renames the OpenBLAS that a jar's native libraries are and need, as auditwheel does for a wheel's.

    Linux loads one library of a name into a process. Under its usual name, ND4J would be given the
    OpenBLAS that a distribution's numpy has loaded, which lacks functions that it calls.
    """
    # The jar gets a new name too, since its libraries are unpacked into a cache by that name.
    with zipfile.ZipFile(jar) as old, zipfile.ZipFile(jar.with_stem(jar.stem + "-private"), "w") as new:
        for entry in old.infolist():
            content = old.read(entry)
            if content.startswith(b"\x7fELF"):
                content = content.replace(b"libopenblas.so.0\0", b"liblexiblas.so.0\0")
            new.writestr(entry, content, compresslevel=1)
    jar.unlink()


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        maven = shutil.which("mvn")
        if maven is None or not (CHECKOUT / "pom.xml").exists():
            raise SystemExit(
                "error: building needs the whole checkout, a JDK (17 or later) and Maven. "
                "Install them, or install a wheel, which needs only Java."
            )
        built = CHECKOUT / "lexicon-cli" / "target" / "lexicon"
        home = Path(self.build_lib) / "perfusion_lexicon" / "home"
        # Maven would leave the jars of an earlier build among the new ones.
        for stale in built, home:
            shutil.rmtree(stale, ignore_errors=True)
        subprocess.run(
            [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "lexicon-cli", "-am", "package"],
            cwd=CHECKOUT,
            check=True,
        )
        shutil.copytree(built, home)
        for jar in [*home.glob("lib/openblas-*-linux-*.jar"), *home.glob("lib/nd4j-native-*-linux-*.jar")]:
            make_openblas_private(jar)


# The jars hold ND4J's native libraries for the building machine, so a wheel names its platform.
setup(cmdclass={"build_py": BuildWithJars}, options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}})
