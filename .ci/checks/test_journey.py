"""What an analyst does, with files from other programs."""

import datetime
import re

import openpyxl
from command import ROOT, CommandCase


class JourneyTest(CommandCase):
    def test_the_tutorial_prints_what_it_shows(self):
        for name in ["exactree", "examples"]:
            (self.folder / name).symlink_to(ROOT / name)
        page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
        steps = re.findall(r"```sh\n(.*?)```\n\n```\w+\n(.*?)```", page, re.DOTALL)
        self.assertEqual(len(steps), page.count("```sh"))
        for command, shown in steps:
            status = 2 if shown.startswith("error:") else 0
            script = f"(set -e\n{command}) 2>&1; [ $? = {status} ]"
            printed = self.call("bash", "-c", script).decode().splitlines()
            for line in shown.splitlines():
                if line != "...":
                    self.assertIn(line, printed)
        self.assertIn("Held-out scores", (self.folder / "loans.html").read_text(encoding="utf-8"))

    def test_a_workbook_gives_the_tree_of_its_csv(self):
        first = datetime.date(2026, 1, 1)
        rows = [
            {
                "on": first + datetime.timedelta(i),
                "rate": i * 7 % 11 / 8,
                "new": i % 3 == 0,
            }
            | {"y": "a" if (i > 20) == (i * 7 % 11 > 4) else "b"}
            for i in range(40)
        ]
        self.write("t.csv", rows)
        book = openpyxl.Workbook()
        for line in [
            ["Loans"],
            [],
            list(rows[0]),
            *(list(row.values()) for row in rows),
        ]:
            book.active.append(line)
        book.save(self.folder / "t.xlsx")
        tree = self.exactree("fit", "t.xlsx")
        self.assertIn(b"on <= 2026-01-21", tree)
        self.assertEqual(tree, self.exactree("fit", "t.csv"))

    def test_completion_offers_options(self):
        script = self.exactree("completion").decode() + (
            "\nCOMP_WORDS=(exactree tune --one); COMP_CWORD=2; COMP_LINE='exactree tune --one'"
            '\n_complete_exactree; echo "${COMPREPLY[@]}"'
        )
        self.assertEqual(self.call("bash", given=script.encode()), b"--one-se\n")
