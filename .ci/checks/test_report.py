"""The report in a browser."""

import os
import random
import shutil

from command import CommandCase
from playwright.sync_api import sync_playwright

# For each text in a picture: whether it is too small, leaves the picture or lies on another.
FAULTS = """() => [...document.querySelectorAll('svg')].flatMap(svg => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll('text')].map(t => [t, t.getBoundingClientRect()]);
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
      && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  return texts.filter(([text, box]) => box.height < 11
      || box.left < frame.left - 1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1
      || texts.some(([other, its]) => other !== text && meet(box, its)))
    .map(([text]) => text.textContent);
})"""
SCRIPT = "</title><script>document.title='ran'</script><img src=x>"


class ReportTest(CommandCase):
    def test_depth_five_with_long_names(self):
        names = [f"average_monthly_balance_of_account_{i}_over_the_last_year" for i in range(5)]
        rows = [
            {name: row >> place & 1 for place, name in enumerate(names)}
            | {SCRIPT: "declined after review" if row.bit_count() % 2 else SCRIPT}
            for row in range(32)
        ]
        text = self.report(rows, "fit", "--depth", "5")
        for words in [
            "31 splits",
            "Proved optimal",
            "The search over time",
            names[4],
            SCRIPT,
        ]:
            self.assertIn(words, text)

    def test_survival_and_tuning(self):
        chance = random.Random(1)
        ages = [chance.randrange(30, 90) for _ in range(100)]
        rows = [{"age": age, "t": chance.randrange(1, 100 - age), "e": 1} for age in ages]
        text = self.report(rows, "tune", "--depths", "2", "--time", "t", "--event", "e")
        self.assertIn("Survival curves", text)
        self.assertIn("Held-out scores", text)

    def test_fronts(self):
        rows = [{"x": i % 7, "g": i % 2, "y": int(i % 7 + 2 * (i % 2) > 3)} for i in range(45)]
        fair = ["--fairness", "demographic-parity", "--group", "g", "--front"]
        self.assertIn("What fairness costs", self.report(rows, "fit", *fair))
        self.assertIn("What size buys", self.report(rows, "fit", "--frontier", "4"))

    def test_heatmaps(self):
        rows = [{SCRIPT: i % 7, "b": i % 5, "y": int(i % 7 + i % 5 > 5)} for i in range(70)]
        self.assertIn("at each level", self.report(rows, "fit", "--learner", "forest"))

    def report(self, rows, command, *options):
        self.write("t.csv", rows)
        self.exactree(command, "t.csv", "--report", "r.html", *options)
        address = (self.folder / "r.html").as_uri()
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(
                executable_path=shutil.which("chromium"),
                chromium_sandbox=os.getuid() != 0,
            )
            page = browser.new_page(viewport={"width": 1280, "height": 900}, offline=True)
            seen = []
            page.on("request", lambda request: seen.append(request.url))
            page.on("console", lambda message: seen.append(message.text))
            page.goto(address)
            self.assertEqual(seen, [address])
            self.assertEqual(page.locator("script, img").count(), 0)
            self.assertEqual(page.evaluate(FAULTS), [])
            self.assertLessEqual(page.evaluate("document.documentElement.scrollWidth"), 1280)
            return page.inner_text("body")
