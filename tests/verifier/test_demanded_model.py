"""What --model pins, and what is said when a model is not the one meant."""
import json

from support.programs import ROOT, FolderTest, run, verify

SQUARES = ROOT / "tests" / "cases" / "verified-hard-squares-temple.json"
DENSE = ROOT / "certificates" / "temple" / "hard-squares-fugacity-2-30.json"


class DemandedModel(FolderTest):
    def test_a_fugacity_is_pinned(self):
        for path, flags, verdict in ((DENSE, ["--fugacity", "4/2"], "verified"), (DENSE, [], "rejected"),
                                     (DENSE, ["--fugacity", 3], "rejected"),
                                     (SQUARES, ["--fugacity", 2], "rejected"),
                                     (SQUARES, ["--fugacity", 1], "verified"),
                                     (SQUARES, ["--fugacity", 0], "invalid")):
            self.assertEqual(verify(path, "--model", "hard-squares", *flags)["verdict"], verdict, flags)
        self.assertEqual(verify(DENSE, "--fugacity", 2)["message"], "--fugacity: needs --model")

    def test_the_message_shows_a_face_that_differs(self):
        for path, model, words in ((SQUARES, "nak", "the face [0, 1, 1, 0] the weight 1, not 0"),
                                   (DENSE, "hard-squares",
                                    "the face [0, 0, 0, 1] the weight (2)^(1/4), not 1"),
                                   (SQUARES, "colourings-3", "it has 2 spins, not 3")):
            self.assertIn(words, verify(path, "--model", model)["message"])

    def test_renumbered_spins_are_recognised(self):
        model = json.loads(SQUARES.read_text())["model"]
        faces = [[1 - spin for spin in face[:4]] + face[4:] for face in model["faces"]]
        path = self.folder / "renumbered.json"
        path.write_text(json.dumps(model | {"name": "mine", "faces": faces}))
        report = verify(SQUARES, "--model", path)
        self.assertEqual(report["verdict"], "rejected")
        self.assertRegex(report["message"], r"only renumbered.*\[1, 0\]")

    def test_an_empty_name_keeps_its_line(self):
        certificate = json.loads(SQUARES.read_text())
        certificate["model"]["name"] = ""
        text = json.dumps(certificate)
        self.assertRegex(run("kappa-verify", "-", input=text).stdout, r'^model +"" \(only a label')
        self.assertEqual(verify("-", input=text)["model"], "")

    def test_the_nearest_name_is_suggested(self):
        for typed, meant in (("colorings-4", "colourings-4"), ("kings", "non-attacking-kings"),
                             ("Ising", "ising-B"), ("hard_square", "hard-squares"), ("colourings-1",
                                                                                     "colourings-Q")):
            self.assertIn(f"did you mean {meant}?", verify(SQUARES, "--model", typed)["message"])
            self.assertIn(f"did you mean {meant}?", run("kappa-generate", "show", typed).stderr)
        self.assertNotIn("did you mean", verify(SQUARES, "--model", "no/such/file.json")["message"])

    def test_a_model_file_is_not_taken_for_a_damaged_certificate(self):
        for name in "rwim.json", "face-table.json":
            self.assertIn("this is a model file", verify(ROOT / "docs" / "examples" / name)["message"])
