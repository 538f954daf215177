"""Packs the Java product inside the package: that of an unpacked archive, or one that Maven builds."""
import shutil
import subprocess
import sysconfig
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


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


def built_product() -> Path:
    """The folder with the product's bin and lib. An archive has them, and a checkout must build them."""
    if (ROOT / "bin" / "jvm.options").exists():
        return ROOT
    maven = shutil.which("mvn")
    if maven is None or not (ROOT / "pom.xml").exists():
        raise SystemExit(
            "error: building needs the whole checkout, a JDK (17 or later) and Maven. "
            "Install them, or install from the archive or a wheel, which need only Java."
        )
    built = ROOT / "lexicon-cli" / "target" / "lexicon"
    # Maven would leave the jars of an earlier build among the new ones.
    shutil.rmtree(built, ignore_errors=True)
    subprocess.run(
        [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "lexicon-cli", "-am", "package"],
        cwd=ROOT,
        check=True,
    )
    return built


class BuildWithJars(build_py):
    def run(self) -> None:
        super().run()
        built = built_product()
        home = Path(self.build_lib) / "perfusion_lexicon" / "home"
        shutil.rmtree(home, ignore_errors=True)
        for part in "bin", "lib", "licences":
            shutil.copytree(built / part, home / part)
        for jar in [*home.glob("lib/openblas-*-linux-*.jar"), *home.glob("lib/nd4j-native-*-linux-*.jar")]:
            make_openblas_private(jar)


# The jars hold ND4J's native libraries for the building machine, so a wheel names its platform.
setup(cmdclass={"build_py": BuildWithJars}, options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}})
