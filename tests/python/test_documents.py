"""The notebook and the examples in the manual run as they are printed."""
import os
import unittest.mock

import nbclient
import nbformat

from models.test_documents import blocks
from python.module import EXAMPLES, MODULE_PATH, ModuleTest, python


class Documents(ModuleTest):
    def test_the_notebook(self):
        notebook = nbformat.read(EXAMPLES / "tour.ipynb", 4)
        own_folders = {name: str(self.folder) for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR")}
        with unittest.mock.patch.dict(os.environ, PYTHONPATH=MODULE_PATH, **own_folders):
            del os.environ["MPLBACKEND"]
            nbclient.execute(notebook, cwd=str(self.folder), timeout=600)
        outputs = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
        pages = "".join(output.get("text/html", "") for output in outputs)
        for part in "forbidden", "κ = 1.34264395112460129785", "verified":
            self.assertIn(part, pages)
        self.assertTrue(any("image/png" in output for output in outputs))

    def test_the_pages(self):
        for page in "python.md", "importing.md", "../README.md":
            code = [block for language, block in blocks(page) if language == "python"]
            self.assertTrue(code)
            child = python("import warnings; warnings.simplefilter('error', UserWarning)\n" + "".join(code),
                           path=os.pathsep.join([MODULE_PATH, str(EXAMPLES)]), cwd=self.folder)
            errors = child.communicate()[1]
            self.assertEqual(child.returncode, 0, errors)
