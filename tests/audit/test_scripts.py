"""The Python scripts that users run refuse the arguments that they could misread."""
import subprocess
import sys

from support.programs import BIN, ROOT, FolderTest


class Arguments(FolderTest):
    def call(self, code, script, *arguments):
        result = subprocess.run([sys.executable, ROOT / script, *arguments], cwd=self.folder,
                                capture_output=True, text=True)
        self.assertEqual(result.returncode, code, result)
        self.assertNotIn("Traceback", result.stderr)

    def test_refresh_certificates(self):
        built = f"--bin={BIN}"
        for arguments in (["--bin="], ["--bin", "."], [built, built], [built, "--allow"], [built, "--slow="],
                          [built, "--slow", "--allow-loss"], [built, "--quick=--"], [built, "extra"]):
            self.call(2, "scripts/refresh-certificates", "--check", *arguments)

    def test_even_matrices(self):
        script = "docs/examples/even_matrices.py"
        for arguments in ["1"], ["1", ""], ["0_1", "a"], ["11", "a"], ["1", "--force"], ["1", "a", "b"]:
            self.call(2, script, *arguments)
        self.assertEqual(list(self.folder.iterdir()), [])
        self.call(0, script, "0", "[a]")
        self.assertEqual((self.folder / "[a]/F01.csv").read_text(), "3/4\n")
        self.call(1, script, "0", "[a]/F01.csv")
