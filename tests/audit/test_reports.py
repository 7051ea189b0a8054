"""The reports say what the audit found, and keep names as text."""
import html.parser
import re
import xml.etree.ElementTree as xml

from audit.files import (HARD_SQUARES, HARD_SQUARES_TEMPLE, INVALID, REJECTED, RWIM, UNDECIDED, AuditTest,
                         edit,
                         load)
from support.programs import verify

AWKWARD = "<script>x</script>]]>&amp;\"'|`[a](b)\x1b[2J\n\u202e\uffffé"
SPELT = "<script>x</script>]]>&amp;\"'|`[a](b)\\x1b[2J\\x0a\\xe2\\x80\\xae\\xef\\xbf\\xbfé"


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


class Reports(AuditTest):
    def report(self, option, *arguments):
        self.call(*arguments, option, "report.out")
        return (self.folder / "report.out").read_text(encoding="utf-8")

    def put_awkward(self):
        self.put(RWIM, "c/<b>|`\udcff\n.json", lambda c: c["model"].update(name=AWKWARD))
        self.put(RWIM, "c/key.json", lambda c: c.update({AWKWARD: 1}))

    def test_the_table_rounds_outward(self):
        self.put(RWIM, "a.json", lambda c: c["claim"].update(upper="1.5" + "0" * 30 + "1"))
        lines = self.call(".").stdout.splitlines()
        self.assertRegex(lines[1], r"^verified +a.json +rwim +collatz-wielandt .* κ ≤ 1.50{22}1$")
        self.assertEqual(lines[-1], "verified: 1 passed")

    def test_junit(self):
        [suite] = xml.fromstring(self.report("--junit", RWIM, REJECTED, INVALID, UNDECIDED))
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")], ["4", "1", "2"])
        self.assertEqual({case.get("name"): (case[0].tag, case[0].get("type")) for case in suite},
                         {str(RWIM): ("system-out", None), str(REJECTED): ("failure", "rejected"),
                          str(INVALID): ("error", "invalid"), str(UNDECIDED): ("error", "undecided")})

    def test_junit_fails_when_nothing_was_found(self):
        [suite] = xml.fromstring(self.report("--junit", "."))
        self.assertEqual((suite.get("errors"), suite[0][0].get("message")), ("1", "no certificate was found"))

    def test_names_stay_text(self):
        self.put_awkward()
        self.assertNotRegex(self.call("c").stdout, "[\x1b\u202e]")
        self.assertEqual(self.expect("invalid", "c")["certificates"][0]["model"], AWKWARD)
        [suite] = xml.fromstring(self.report("--junit", "c"))
        self.assertEqual(suite[0].get("name"), "c/<b>|`\\xff\\x0a.json")
        page = Page(self.report("--html", "c"))
        self.assertFalse({"script", "b"} & {tag for tag, _ in page.tags})
        self.assertIn(SPELT, page.text)
        rows = [line for line in self.report("--markdown", "c").splitlines() if line.startswith("|")]
        self.assertEqual([row.count("|") for row in rows], [7] * 4)
        for row in rows:
            self.assertNotRegex(re.sub("`[^`]*`", "", row), r"[<\[`&]")

    def test_the_page_marks_the_digits(self):
        self.put(HARD_SQUARES_TEMPLE, "c/a.json")
        self.put(HARD_SQUARES, "c/b.json")
        self.call("manifest", "c")
        published = {"model": "hard-squares", "lower": "1.5030480", "upper": "1.5030489", "citation": "A & B"}
        edit(self.folder / "c/manifest.json", lambda m: m.update(published=[published]))
        text = self.report("--html", "c")
        headline = re.search('<p class="headline">.*?</p>', text)[0]
        marks = {kind: digits.replace(" ", "")
                 for kind, digits in re.findall(r'"(\w+)">([\d. ]+)<', headline)}
        # Baxter's estimate, OEIS A085850.
        self.assertEqual(marks, {"published": "1.503048", "proved": "0824753322643220663294"})
        page = Page(text)
        for fact in ("A & B", verify(HARD_SQUARES)["sha256"], "worst state", str([0] * 12), "7 allowed faces",
                     "tighter than the published", "weaker than the published"):
            self.assertIn(fact, page.text)
        links = [value for _, attributes in page.tags for key, value in attributes.items()
                 if key in ("href", "src")]
        self.assertEqual([link[0] for link in links], ["#"])

    def test_the_page_claims_an_advance_only_over_published_digits(self):
        self.put(HARD_SQUARES_TEMPLE, "c/a.json")
        self.call("manifest", "c")
        both = {"lower": "1.4", "upper": "1.6"}
        for model, bounds, words in [(None, {}, "no published bounds"), ("rwim", both, "no published bounds"),
                                     ("hard-squares", {"upper": "1.6"}, "settle no digit"),
                                     ("hard-squares", both, "settled beyond")]:
            with self.subTest(model=model, bounds=bounds):
                published = [{"model": model, "citation": "A", **bounds}] if model else []
                edit(self.folder / "c/manifest.json", lambda m: m.update(published=published))
                text = Page(self.report("--html", "c")).text
                self.assertIn(words, text)
                self.assertEqual("beyond" in text, words == "settled beyond")
                self.assertEqual("settled by this audit" in text, words != "settled beyond")

    def test_the_page_marks_no_digit_of_an_unproved_claim(self):
        self.put(HARD_SQUARES_TEMPLE, "c/a.json",
                 lambda c: c.update(claim={"lower": "1.61", "upper": "1.62"}))
        text = self.report("--html", "c")
        self.assertIn("claims only", text)
        self.assertNotIn("headline\">", text)

    def test_a_report_never_replaces_a_certificate(self):
        path = self.put(RWIM, "a.json")
        self.expect("invalid", "--junit", "a.json", HARD_SQUARES)
        self.assertEqual(load(path), load(RWIM))
        self.expect("invalid", RWIM, "--junit", "same", "--html", "./same")

    def test_a_report_that_cannot_be_written_fails_the_audit(self):
        self.expect("invalid", RWIM, "--junit", "absent/report.xml")
        self.expect("undecided", RWIM, "--junit", "/dev/full")

    def test_a_report_on_standard_output(self):
        self.assertTrue(self.call(RWIM, "--markdown", "-").stdout.startswith("## Audit: verified\n"))
