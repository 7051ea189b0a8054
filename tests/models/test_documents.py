"""The commands and the models in the documents work as they are printed."""
import os
import re
import subprocess

from support.programs import BIN, ROOT, FolderTest, run


def blocks(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(r"^```(\w+)\n(.*?)^```$", text, re.M | re.S)


class Documents(FolderTest):
    def follow(self, page):
        """Runs each sh block. The lines of a text block must appear, in order, in the output before it."""
        (self.folder / "examples").symlink_to(ROOT / "docs/examples")
        environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
        compared = 0
        for language, block in blocks(page):
            if language == "sh":
                result = subprocess.run(["sh", "-ec", block], cwd=self.folder, env=environment, timeout=600,
                                        capture_output=True, encoding="utf-8")
                self.assertEqual(result.returncode, 0, block + result.stdout + result.stderr)
                output = " ".join(result.stdout.split())
            elif language == "text":
                for part in filter(None, (" ".join(part.split()) for part in re.split(r"\n|\.\.\.", block))):
                    self.assertIn(part, output)
                    output = output.split(part, 1)[1]
                    compared += 1
        self.assertGreater(compared, 0)

    def test_the_tutorial(self):
        self.follow("tutorial.md")

    def test_the_even_constraint(self):
        self.follow("even-constraint.md")

    def test_the_model_on_the_reference_page(self):
        (text,) = (block for language, block in blocks("models.md") if language == "json")
        result = run("kappa-generate", "show", "-", input=text)
        self.assertEqual(result.returncode, 0, result.stderr)
