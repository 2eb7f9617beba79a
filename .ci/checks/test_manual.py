"""Every example in the manual runs. Those that need the benchmark data or a cluster do not."""

import re
import sys

from command import ROOT, CommandCase, java_tool

PAGES = [ROOT / "README.md", ROOT / "examples/README.md", *sorted(ROOT.glob("docs/*.md"))]
PACKAGES = ["", ".model", ".io", ".engine", ".imbalance"]
# What the Java examples take as given.
GIVEN = """
static Path path = Path.of("examples/breast-cancer.csv");
static Table tumours = Tables.read(path);
static Result<Classification> result =
    Exactree.learner(Objectives.accuracy("diagnosis")).maxDepth(1).fit(tumours);
"""


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


class ManualTest(CommandCase):
    def setUp(self):
        super().setUp()
        for name in ["exactree", "examples"]:
            (self.folder / name).symlink_to(ROOT / name)

    def test_commands(self):
        for page in PAGES:
            lines = "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
            for line in [] if page.stem == "tutorial" else lines:
                if line.startswith("./exactree"):
                    with self.subTest(line):
                        self.call("bash", "-c", line)

    def test_python(self):
        for page in PAGES:
            self.call(sys.executable, "-c", "\n".join(blocks(page, "python")))

    def test_java(self):
        snippets = [code for page in PAGES if page.stem != "spark" for code in blocks(page, "java")]
        self.assertGreater(len(snippets), 5)
        (self.folder / "Manual.java").write_text(
            "".join(f"import dev.exactree{name}.*;" for name in PACKAGES)
            + "import java.nio.file.*; import java.time.*; import java.util.*;"
            + f"class Manual {{ {GIVEN} public static void main(String[] none) throws Exception {{"
            + "".join(f"{{\n{code}}}" for code in snippets)
            + "} }",
            encoding="utf-8",
        )
        self.exactree("--version")
        self.call(java_tool("java"), "-cp", ROOT / "cli/target/exactree.jar", "Manual.java")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                with self.subTest(f"{page.name}: {target}#{anchor}"):
                    file = page.parent / target if target else page
                    self.assertTrue(file.exists())
                    if anchor:
                        titles = re.findall(r"(?m)^#+ (.*)", file.read_text().lower())
                        names = [re.sub(r"[^\w -]", "", t).replace(" ", "-") for t in titles]
                        self.assertIn(anchor, names)
