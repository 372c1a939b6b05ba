// Reading the book.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { PAGES, SITE, pdfPages, start } from "./harness.js";

const { visit, stop } = await start();
after(stop);

const PHONE = { viewport: { width: 375, height: 700 } };

/** Runs in the page, with every hint and solution unfolded. */
async function survey() {
  for (const details of document.querySelectorAll("details")) details.open = true;
  await document.fonts.ready;
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  const prose = /** @type {HTMLElement} */ (document.querySelector("main")?.cloneNode(true));
  for (const part of prose.querySelectorAll("code, .katex")) part.remove();
  const frames = [...document.querySelectorAll("html, body, .content")];
  return {
    rawTex: prose.textContent?.match(/\$.{0,30}|\\[a-z]{2,}|\{\{#/gi) ?? [],
    overflow: Math.max(...frames.map((frame) => frame.scrollWidth - frame.clientWidth)),
    withoutMathml: document.querySelectorAll(".katex:not(:has(math))").length,
    withoutAlt: document.querySelectorAll("figure:not(:has(svg[role=img][aria-label], img[alt]))").length,
    unlabelled: document.querySelectorAll(
      ":is(.theorem, .lemma, .proof, .example, .exercise):not([id]:has(.label a))",
    ).length,
  };
}

for (const { name, isChapter } of PAGES) {
  test(`${name} reads on a phone`, () =>
    visit(
      `${name}.html`,
      async (page, requests) => {
        assert.deepEqual(await page.evaluate(survey), {
          rawTex: [],
          overflow: 0,
          withoutMathml: 0,
          withoutAlt: 0,
          unlabelled: 0,
        });
        assert.ok(
          !requests.some((url) => url.endsWith("integrator.js")),
          "the integrator loads only when it is used",
        );
        if (!isChapter) return;
        await page.click(".module a");
        await page.click(".docblock a.chapter");
        await page.waitForURL(`**/${name}.html`);
      },
      PHONE,
    ));
}

test("search finds Hermite, and shows no TeX", () =>
  visit("index.html?search=Hermite", async (page) => {
    await page.waitForSelector("#mdbook-searchresults a[href*='rational/hermite.html']");
    assert.doesNotMatch(await page.innerText("#mdbook-searchresults"), /\\[a-z]|[$]\S/);
    assert.doesNotMatch(
      fs.readFileSync(path.join(SITE, "searchindex.js"), "utf8"),
      /\\(frac|operatorname|left|theta)\b/,
    );
  }));

test("the print page holds every page", () =>
  visit("print.html", async (page) => {
    assert.equal(await page.locator(".contents .entry").count(), PAGES.length);
    assert.equal(await page.locator("[data-slot]").count(), 0);
  }));

test("the PDF's contents give the page on which each chapter starts", () => {
  const pages = pdfPages();
  const entries = [...pages[1].matchAll(/^ *(\d+) +(\S.*?) {2,}(\d+)$/gm)];
  assert.equal(entries.length, PAGES.filter(({ isChapter }) => isChapter).length);
  for (const [, number, title, folio] of entries) {
    const opening = pages[Number(folio) - 1].replace(/\s/g, "");
    assert.ok(opening.startsWith(`CHAPTER${number}`), `${title} is not on page ${folio}`);
  }
  assert.match(pages.join("\n"), /^ *Solution$/m);
});
