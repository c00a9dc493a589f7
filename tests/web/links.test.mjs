import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fragmentOf, readJson, small, suite } from "./support.mjs";

const { cities } = readJson("tests/pinned/pins.json");
const fragment = fragmentOf(small);
const park = { op: "set_block", at: [40, 40], use: "park" };

suite("links", (it, site) => {
  it("give the pinned cities their hashes", { fragment, viewport: { width: 240, height: 200 } }, async (tab) => {
    for (const { recipe, plan } of cities.filter(({ recipe }) => !recipe.osm)) {
      await tab.follow(fragmentOf(recipe));
      await tab.showsHash(plan);
    }
  });

  it("cannot carry a file, but the package in a plain page takes one", { fragment }, async (tab) => {
    const { recipe, plan } = cities.find(({ name }) => name === "hamlet");
    await tab.ready();
    await tab.follow(fragmentOf(recipe));
    await tab.problem(/needs an input file.*osm\.file/);
    await tab.follow(fragmentOf({ ...small, "buildings.styles": ["mine.style"] }));
    await tab.problem(/needs an input file.*mine\.style/);

    writeFileSync(join(site.folder, "package/index.html"), '<!doctype html><link rel="icon" href="data:,">');
    writeFileSync(
      join(site.folder, "package/worker.js"),
      `import { generate } from "./dist/index.js";
       onmessage = ({ data: [recipe, files] }) =>
         generate(recipe, { files }).then((city) => city.hash, String).then((answer) => postMessage(answer));`,
    );
    await tab.page.goto(`${site.origin}/package/index.html`);
    const answer = await tab.page.evaluate(
      (request) =>
        new Promise((resolve, reject) => {
          const worker = new globalThis.Worker("worker.js", { type: "module" });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = reject;
          worker.postMessage(request);
        }),
      [recipe, { "hamlet.geojson": readFileSync("tests/pinned/hamlet.geojson", "utf8") }],
    );
    assert.equal(answer, plan);
  });

  const edited = { ...small, seed: "9007199254740993", edits: [park] };
  const sharing = { fragment: fragmentOf(edited), permissions: ["clipboard-read", "clipboard-write"] };
  it("hold a 64-bit seed and edits, which outlive a setting and can be undone", sharing, async (tab) => {
    assert.equal(await tab.ready(), await site.hashOf(edited));
    await tab.field("Most floors").fill("3");
    await tab.status(/^Ready.* 1 edit$/);
    const lower = { ...edited, "buildings.max_floors": 3 };
    assert.equal(await tab.ready(), await site.hashOf(lower));

    await tab.button("Share a link").click();
    await tab.button("Link copied").waitFor();
    const link = await tab.page.evaluate(() => globalThis.navigator.clipboard.readText());
    assert.equal(await tab.field("Link to this city").inputValue(), link);
    await tab.page.goto("about:blank");
    await tab.page.goto(link);
    assert.equal(await tab.ready(), await site.hashOf(lower));
    await tab.button("Undo").click();
    await tab.showsHash(await site.hashOf({ ...lower, edits: [] }));
  });

  it("say when they are damaged, and their text stays text", { fragment: fragment.slice(0, -9) }, async (tab) => {
    await tab.problem(/link is damaged/);
    await tab.follow(fragment);
    await tab.showsHash(await site.hashOf(small));
    const nested = `${'{"a":'.repeat(50_000)}1${"}".repeat(50_000)}`;
    for (const damaged of [
      "#elsewhere",
      "#recipe=%E0%A4",
      fragmentOf("[]"),
      fragmentOf('"\\'.repeat(50_000)),
      fragmentOf(nested),
    ]) {
      await tab.follow(damaged);
      await tab.problem(/link is damaged/);
      await tab.button("Dismiss").click();
    }

    const markup = "<img src=x onerror=alert(1)>";
    await tab.follow(fragmentOf({ preset: markup }));
    await tab.problem(markup);
    const district = { name: markup, use: "mixed", share: 1 };
    const lost = { op: "remove_building", where: { tag: markup } };
    await tab.follow(fragmentOf({ ...small, "districts.list": [district], edits: [lost] }));
    await tab.status(/^Ready.* 1 edit$/);
    assert.ok(await tab.page.locator("#warning-list li", { hasText: /edit/ }).isVisible());
    for (let x = 120; x < 240 && (await tab.form("Block").isHidden()); x += 10) {
      await tab.page.locator("#view").click({ position: { x, y: 190 } });
      await tab.ready();
    }
    assert.ok((await tab.text("block-facts")).includes(markup));
    assert.equal(await tab.page.locator("img").count(), 1, "there is more than the logo");
    await tab.screenshot("warning");

    const policy = await tab.page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    assert.match(policy, /^default-src 'none'(; [a-z-]+( '(self|none|wasm-unsafe-eval)')+)+$/);
  });
});
