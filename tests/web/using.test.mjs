import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import validator from "gltf-validator";
import { difference, fragmentOf, readJson, small, suite } from "./support.mjs";

const fragment = fragmentOf(small);

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function tabTo({ page }, locator) {
  for (let presses = 0; presses < 60; ++presses) {
    if (await locator.evaluate((target) => target.matches(":focus-visible"))) return;
    await page.keyboard.press("Tab");
  }
  assert.fail(`Tab does not reach ${locator}`);
}

const brightness = (picture) => picture.reduce((sum, value, i) => sum + (i % 4 < 3 ? value : 0), 0) / picture.length;

suite("using the playground", (it, site) => {
  it("shows a first city, whose settings are the library's", {}, async (tab) => {
    assert.match(await tab.ready(), /^[0-9a-f]{16}$/);
    assert.ok(new Set(await tab.picture()).size > 100, "the picture is blank");
    await tab.screenshot("first");

    const presets = (await site.cardo.settings()).find(({ key }) => key === "preset").choices;
    const options = tab.field("Preset").locator("option");
    assert.deepEqual(await options.evaluateAll((all) => all.map(({ value }) => value)), presets);

    await tab.field("Size").fill("300");
    await tab.field("Preset").selectOption("suburb");
    await tab.field("Streets").selectOption("voronoi");
    await tab.button("Random").click();
    await tab.ready();
    const seed = await tab.field("Seed").inputValue();
    assert.equal(
      await tab.ready(),
      await site.hashOf({ preset: "suburb", size: 300, seed, "streets.method": "voronoi" }),
    );
    assert.equal(await tab.field("Landscape").inputValue(), "plains");

    await tab.field("Seed").fill("seven");
    await tab.field("Seed").press("Enter");
    await tab.problem(/seed cannot be/);
    assert.equal(await tab.field("Seed").inputValue(), seed);
  });

  it("edits, undoes and downloads with a mouse", { fragment, viewport: { width: 760, height: 400 } }, async (tab) => {
    const { page } = tab;
    const [building, block] = [tab.form("Building"), tab.form("Block")];
    const original = await tab.ready();
    await page.locator("#menu").click();
    const plain = await tab.picture();
    const middle = await middleOf(page.locator("#view"));
    await page.mouse.click(...middle);
    await building.waitFor();
    const selected = await tab.picture();
    assert.ok(difference(plain, selected) > 0.2, "there is no highlight");
    await tab.screenshot("selection");

    const schema = readJson("docs/recipe.schema.json").properties.edits.items.properties;
    const offered = (name) =>
      tab
        .select(name, block)
        .locator("option")
        .evaluateAll((all) => all.map(({ value }) => value));
    assert.deepEqual(
      (await offered("Style")).slice(1),
      schema.style.anyOf[0].enum.filter((style) => style !== "base"),
    );
    const uses = (await offered("Use")).slice(1);
    assert.equal(schema.use.enum.filter((use) => !uses.includes(use)).length, 2, "all but auto and its own use");

    await tab.field("Floors", building).fill("9999");
    await tab.button("Apply", building).click();
    await tab.problem(/floors cannot be 9999/);
    await tab.field("Floors", building).fill("25");
    await tab.select("Style", building).selectOption("glass-tower");
    await tab.button("Apply", building).click();
    await tab.status(/^Ready.* 1 edit$/);
    assert.match(await tab.text("building-facts"), /25 floors/);
    assert.ok(difference(selected, await tab.picture()) > 1, "the picture is as it was");

    const hashes = [original, await tab.ready()];
    for (const name of ["Reroll", "Remove", "Make a park"]) {
      await tab.button(name).click();
      await tab.status(new RegExp(`^Ready.* ${hashes.length} edits$`));
      hashes.push(await tab.ready());
    }
    assert.equal(new Set(hashes).size, 5);
    assert.match(await tab.text("block-facts"), /^Park/);

    await page.locator("#menu").click();
    const recipe = String(await tab.download("Recipe"));
    const city = await site.cardo.generate(recipe);
    assert.equal(city.hash, hashes.pop());
    assert.equal(JSON.parse(recipe).export, undefined, "the view's own settings are in the recipe");
    const glb = await tab.download("Model (GLB)");
    assert.equal((await validator.validateBytes(glb)).issues.numErrors, 0);
    assert.ok(glb.equals(city.glb()), "the model is not that of the recipe");
    assert.equal(
      String(await tab.download("Map (SVG)")),
      String(Buffer.from(city.exportToMemory("city.svg")[0].bytes)),
    );
    await page.locator("#menu").click();

    while (hashes.length > 0) {
      await tab.button("Undo").click();
      await tab.showsHash(hashes.pop());
    }
    await tab.button("Close the selection").click();
    await tab.ready();
    assert.ok(await tab.button("Undo").isDisabled());
    assert.ok(difference(plain, await tab.picture()) < 0.2, "undoing has not restored the picture");

    await page.mouse.move(...middle);
    await page.mouse.down();
    await page.mouse.move(middle[0] + 150, middle[1]);
    await page.mouse.up();
    assert.ok(difference(plain, await tab.picture()) > 2, "dragging has not turned the view");
    assert.ok(await block.isHidden(), "a drag has selected something");
  });

  it("does every job by keyboard alone", { fragment }, async (tab) => {
    const { keyboard } = tab.page;
    const view = tab.page.locator("#view");
    const pressButton = async (name) => {
      await tabTo(tab, tab.button(name));
      await keyboard.press("Enter");
    };
    const original = await tab.ready();
    await tabTo(tab, view);
    assert.ok(await tab.page.locator("#crosshair").isVisible());
    await keyboard.press("Enter");
    await tab.form("Building").waitFor();
    await pressButton("Remove");
    await tab.status(/^Ready.* 1 edit$/);
    await keyboard.press("Control+z");
    await tab.showsHash(original);
    await keyboard.press("Escape");
    await tab.ready();
    assert.ok(await tab.form("Block").isHidden());

    let picture = await tab.picture();
    for (const key of ["ArrowLeft", "w", "+"]) {
      await keyboard.press(key);
      const last = picture;
      picture = await tab.picture();
      assert.ok(difference(last, picture) > 1, `${key} has not moved the view`);
    }

    await tabTo(tab, tab.field("Time of day"));
    await keyboard.press("End");
    assert.equal(await tab.ready(), original);
    assert.ok(brightness(await tab.picture()) < 0.75 * brightness(picture), "midnight is not dark");
    await tab.screenshot("night");
    const recipe = await tab.download("Recipe", () => pressButton("Recipe"));
    assert.equal(JSON.parse(recipe).scene.time, 24);

    await pressButton("Walk");
    await tab.page.locator("#walk[aria-pressed=true]").waitFor();
    await tab.ready();
    await tab.screenshot("walking-by-night");
    await tab.walk(
      3,
      () => keyboard.down("ArrowUp"),
      () => keyboard.up("ArrowUp"),
    );
    await pressButton("Orbit");
    assert.equal(await tab.text("place"), "");
  });

  const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
  it(
    "works on a phone, where the walker keeps to the ground and out of buildings",
    { fragment, ...phone },
    async (tab) => {
      const { page } = tab;
      const assertFits = async () => {
        for (const control of await page.locator("button:visible, select:visible, input:visible").all()) {
          const { x, width, height } = await control.boundingBox();
          assert.ok(x >= 0 && x + width <= 390 && height >= 32, `${control} does not suit the screen`);
        }
      };
      await tab.ready();
      await tab.button("Menu").tap();
      await assertFits();
      await tab.screenshot("phone-settings");
      await tab.button("Menu").tap();
      await page.locator("#view").tap();
      await tab.form("Building").waitFor();
      await assertFits();
      await tab.screenshot("phone-selection");
      await tab.button("Walk").tap();
      await tab.button("Walk forward").waitFor();
      await tab.button("Close the selection").tap();
      await tab.ready();
      await tab.screenshot("phone-walking");

      const session = await page.context().newCDPSession(page);
      const touch = (type, ...points) =>
        session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
      const forward = await middleOf(tab.button("Walk forward"));
      await tab.walk(
        1,
        () => touch("touchStart", forward),
        () => touch("touchEnd"),
      );

      const ahead = await tab.picture();
      await touch("touchStart", [100, 300]);
      await touch("touchMove", [300, 300]);
      await touch("touchEnd");
      assert.ok(difference(ahead, await tab.picture()) > 2, "dragging has not turned the view");

      // Presses such as a screen reader makes are steps of one length, so this does not depend on the frame rate.
      const moves = Array(6)
        .fill([...Array(2).fill("turnLeft"), ...Array(25).fill("forward")])
        .flat();
      const places = await page.evaluate(
        (all) =>
          all.map((move) => {
            globalThis.document.querySelector(`[data-move=${move}]`).click();
            return globalThis.document.querySelector("#place").textContent.split(", ").map(Number);
          }),
        moves,
      );
      const city = await site.cardo.generate(small);
      const isIndoors = (x, y) => city.findAt(x, y)[0]?.layer === "building";
      for (const [x, y, z] of places) {
        assert.ok(!isIndoors(x, y), `the walker is in a building at ${x}, ${y}`);
        const [surface] = city.sample("surface", [x, y, x, y], 1, 1);
        assert.ok(Math.abs(z - surface - 1.7) < 0.5, `the eye is ${z - surface} m up at ${x}, ${y}`);
      }
      const isByWall = ([x, y]) => [-1, 1].some((step) => isIndoors(x + step, y) || isIndoors(x, y + step));
      assert.ok(places.some(isByWall), "the walk has met no wall");
    },
  );

  it("links the licence of all that it holds", { fragment }, async ({ page }) => {
    await page.getByRole("link", { name: "Licences" }).click();
    await page.getByRole("heading", { name: "Licences" }).waitFor();
    const links = await page.locator("li a").evaluateAll((all) => all.map(({ href }) => href));
    const held = [...readdirSync(join(site.folder, "package/licences")), "three.txt"];
    assert.deepEqual(links.map((link) => link.split("/").pop()).sort(), held.sort());
    for (const link of links) assert.match(await (await page.request.get(link)).text(), /copyright|licen[sc]e/i);
  });
});
