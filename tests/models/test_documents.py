"""The commands and the models in the documents work as they are printed, and the links resolve."""
import os
import re
import subprocess

from support.programs import BIN, ROOT, FolderTest, run


def blocks(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(r"^```(\w+)\n(.*?)^```$", text, re.M | re.S)


def prose(page):
    """The page without its fenced blocks."""
    return re.sub(r"^ *```.*?^ *```$", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors(page):
    """As GitHub makes them from the headings, with a number after one that is repeated."""
    names = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
             for heading in re.findall(r"^#+ (.*)", prose(page), re.M)]
    return {f"{name}-{names[:i].count(name)}" if name in names[:i] else name for i, name in enumerate(names)}


def relative_links(page):
    text = re.sub(r"``.*?``|`[^`]*`", "", prose(page))
    return re.findall(r"\]\((?!\w+:)([^)\s]+)\)", text)


class Documents(FolderTest):
    def follow(self, page, part=slice(None)):
        """Runs each sh block. The lines of a text block must appear, in order, in the output before it."""
        for name in "docs", "certificates":
            (self.folder / name).symlink_to(ROOT / name)
        environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
        compared = 0
        for language, block in blocks(page)[part]:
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

    def test_the_first_screen_of_the_readme(self):
        self.follow("../README.md", slice(1, 3))

    def test_the_tutorial(self):
        self.follow("tutorial.md")

    def test_the_even_constraint(self):
        self.follow("even-constraint.md")

    def test_the_page_on_scans(self):
        self.follow("scans.md")

    def test_the_models_on_the_reference_page(self):
        texts = [block for language, block in blocks("models.md") if language == "json"]
        self.assertGreater(len(texts), 4)
        for text in texts:
            result = run("kappa-generate", "show", "-", input=text)
            self.assertEqual(result.returncode, 0, result.stderr)

    def test_every_relative_link_and_anchor_resolves(self):
        pages = [ROOT / "README.md", ROOT / "certificates/README.md", *sorted((ROOT / "docs").glob("*.md"))]
        links = [(page, link) for page in pages for link in relative_links(page)]
        self.assertGreater(len(links), len(pages))
        for page, link in links:
            with self.subTest(page=page.name, link=link):
                path, _, anchor = link.partition("#")
                target = page.parent / path if path else page
                self.assertTrue(target.exists())
                if anchor:
                    self.assertIn(anchor, anchors(target))
