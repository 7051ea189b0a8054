"""pip builds a wheel without the network, and the module works away from the checkout."""
import subprocess
import sys
import tarfile

from python.module import ModuleTest, python
from support.programs import BIN, ROOT


class Wheel(ModuleTest):
    def pip(self, *arguments):
        command = [sys.executable, "-B", "-m", "pip", *arguments, "--no-index", "--no-cache-dir"]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_the_installed_module(self):
        # scripts/try-python builds it from nothing, which takes minutes.
        self.pip("wheel", ROOT, f"--config-settings=build-dir={BIN.parent}")
        self.pip("install", *self.folder.glob("*.whl"), "--target", "site")
        child = python("import kappacert; print(kappacert.__file__, kappacert.prove('rwim', 9).digits[:9])",
                       path=str(self.folder / "site"), cwd=self.folder)
        self.assertEqual(child.communicate(), (f"{self.folder}/site/kappacert/__init__.py 1.4489573\n", ""))
        for name in "py.typed", "_core.pyi":
            self.assertTrue((self.folder / "site/kappacert" / name).exists())

    def backend(self, call):
        child = python(f"import wheel_backend; wheel_backend.{call}", path=str(ROOT / "python/packaging"),
                       cwd=self.folder)
        return child.communicate()[1]

    def test_a_build_folder_of_other_sources_is_refused(self):
        (self.folder / "CMakeCache.txt").write_text(f"CMAKE_HOME_DIRECTORY:INTERNAL={self.folder}\n")
        self.assertIn("was configured for the sources in",
                      self.backend("build_wheel('.', {'build-dir': '.'})"))

    def test_an_editable_install_says_what_to_do(self):
        self.assertIn("Leave out -e", self.backend("build_editable('.')"))

    def test_the_source_archive_configures(self):
        child = python("import wheel_backend; print(end=wheel_backend.build_sdist('.'))",
                       path=str(ROOT / "python/packaging"), cwd=self.folder)
        with tarfile.open(self.folder / child.communicate()[0]) as archive:
            archive.extractall(self.folder / "source")
        # The specification of source archives asks for 2.2 or later.
        self.assertRegex(next(self.folder.glob("source/*/PKG-INFO")).read_text(),
                         r"^Metadata-Version: 2\.[2-9]")
        result = subprocess.run(["cmake", "-S", *(self.folder / "source").iterdir(), "-B", self.folder / "b",
                                 "-GNinja", "-DKAPPACERT_PYTHON_MODULE=ON"], capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stderr)
