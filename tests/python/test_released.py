"""The calls that the released module offered keep working."""
from python.module import ModuleTest, python
from support.programs import ROOT


class Released(ModuleTest):
    def test_the_calls_of_669c273(self):
        folder = ROOT / "tests/released/669c273"
        child = python((folder / "caller.py").read_text(), cwd=folder)
        errors = child.communicate()[1]
        self.assertEqual(child.returncode, 0, errors)
        self.assertNotIn("Warning", errors)
