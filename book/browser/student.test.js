// Run after `cargo book pdf --student`: no file of the site may hold a solution.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { PAGES, ROOT, SITE, pdfPages } from "./harness.js";

const SOLUTION = /<details class="solution">[\s\S]*?<\/details>/g;

/**
 * The text files below a folder.
 * @param {string} folder
 */
function texts(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(html|js|json|md|rs|snap|txt)$/.test(name));
  return names.map((name) => ({ name, text: fs.readFileSync(path.join(folder, name), "utf8") }));
}

/** @param {string} text */
const squeeze = (text) => text.replace(/\s+/g, " ");

const pdf = { name: "book.pdf", text: pdfPages().join("\n") };
const site = [...texts(SITE), pdf].map(({ name, text }) => ({ name, text: squeeze(text) }));
const chapters = PAGES.map(({ name }) =>
  fs.readFileSync(path.join(ROOT, `book/chapters/${name}.md`), "utf8"),
);

test("the exercises and hints are there, and no folded solution is", () => {
  for (const { name } of PAGES.filter(({ isChapter }) => isChapter)) {
    assert.match(fs.readFileSync(path.join(SITE, `${name}.html`), "utf8"), /<details class="hint"/);
  }
  assert.deepEqual(
    site.filter(({ text }) => /<details[^>]*class="solution"/.test(text)).map(({ name }) => name),
    [],
  );
});

test("the PDF has hints, and no solutions", () => {
  assert.match(pdf.text, /^ *Hint$/m);
  assert.doesNotMatch(pdf.text, /^ *Solution$/m);
});

test("no phrase of a solution is in a page, the search index, the API documentation or the PDF", () => {
  const sources = ["src", "tests"]
    .flatMap((folder) => texts(path.join(ROOT, folder)))
    .map(({ text }) => text);
  const allowed = squeeze(
    [...chapters.map((text) => text.replace(SOLUTION, "")), ...sources].join(" ").replace(/\/\/[/!]?/g, ""),
  );
  const solutions = chapters.flatMap((text) => text.match(SOLUTION) ?? []);
  const phrases = solutions
    .flatMap((text) => squeeze(text).match(/(?:\b[a-z]+ ){7}/g) ?? [])
    .filter((phrase) => !allowed.includes(phrase));
  assert.ok(phrases.length > solutions.length / 2, "there are phrases to look for");
  const anyPhrase = new RegExp(phrases.join("|"));
  assert.deepEqual(
    site.flatMap(({ name, text }) => text.match(anyPhrase)?.map((phrase) => `${name}: ${phrase}`) ?? []),
    [],
  );
});

test("the coding exercises, whose files hold their solutions, are not published", () => {
  assert.deepEqual(fs.readdirSync(path.join(SITE, "api/src")), ["antiderivative"]);
});
