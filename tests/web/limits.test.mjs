import assert from "node:assert/strict";
import { fragmentOf, small, suite } from "./support.mjs";

const fragment = fragmentOf(small);

/** Presses Cancel as soon as the status matches, which a test outside the page could be too slow to do. */
async function cancelAt({ page }, pattern, start) {
  const [worker] = page.workers();
  const ended = new Promise((resolve) => worker.once("close", resolve));
  await page.evaluate((wanted) => {
    const status = globalThis.document.querySelector("#status");
    const observer = new globalThis.MutationObserver(() => {
      if (!wanted.test(status.textContent)) return;
      observer.disconnect();
      globalThis.document.querySelector("#cancel").click();
    });
    observer.observe(status, { childList: true });
  }, pattern);
  await start();
  await ended;
}

/** Counts the page's draw calls, and the buffers and textures that it makes and frees. */
function watchWebGl() {
  const { prototype } = globalThis.WebGL2RenderingContext;
  globalThis.calls = {};
  for (const name of ["drawElements", "createBuffer", "deleteBuffer", "createTexture", "deleteTexture"]) {
    const real = prototype[name];
    globalThis.calls[name] = 0;
    prototype[name] = function (...values) {
      ++globalThis.calls[name];
      return real.apply(this, values);
    };
  }
}

suite("limits", (it, site) => {
  it("cancels planning, meshing and export, and carries on", { fragment }, async (tab) => {
    const original = await tab.ready();
    const slow = { size: 2500, "terrain.hydraulic_erosion": 1 };
    await cancelAt(tab, /^Planning the city: /, () => tab.follow(fragmentOf(slow)));
    assert.equal(await tab.ready(), original);
    assert.equal(await tab.field("Size").inputValue(), "300");

    await tab.page.locator("#view").click();
    await tab.button("Make a park").click();
    await tab.status(/^Ready.* 1 edit$/);
    await cancelAt(tab, /^Writing city.glb/, () => tab.button("Model (GLB)").click());
    await tab.ready();
    await tab.button("Undo").click();
    await tab.showsHash(original);
    await tab.ready();

    await cancelAt(tab, /^Building the city/, () => tab.field("Size").fill("400"));
    await tab.status("Stopped");
    await tab.button("Resume").click();
    assert.equal(await tab.ready(), await site.hashOf({ ...small, size: 400 }));
  });

  it("refuses a city or a model that is too big", { fragment: fragmentOf({ ...small, size: 30000 }) }, async (tab) => {
    await tab.problem(/too big for this tab: it is 30000 m across, and this device has room for 2500 m/);
    await tab.screenshot("too-big");
    await tab.field("Size").fill("300");
    assert.equal(await tab.ready(), await site.hashOf(small));

    await tab.follow(fragmentOf({ size: 700, "streets.method": "none", "export.lod": 0 }));
    await tab.button("Model (GLB)").click();
    await tab.problem(/model is too big for this tab/);
  });

  it(
    "draws only on a change, frees what it replaces, and reports a lost context",
    { fragment, prepare: watchWebGl },
    async (tab) => {
      const settle = async () => {
        await tab.ready();
        await tab.picture();
        const calls = await tab.page.evaluate(() => globalThis.calls);
        return [calls.drawElements, calls.createBuffer - calls.deleteBuffer, calls.createTexture - calls.deleteTexture];
      };
      const [draws, ...held] = await settle();
      assert.ok(draws > 0);
      assert.equal((await settle())[0], draws);
      await tab.field("Season").selectOption("winter");
      await settle();
      await tab.field("Season").selectOption("summer");
      assert.deepEqual((await settle()).slice(1), held);

      await tab.page
        .locator("#view")
        .evaluate((view) => view.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
      await tab.problem(/graphics memory.*too big/);
      assert.equal(JSON.parse(await tab.download("Recipe")).hash, await site.hashOf(small));
    },
  );

  const reloadWith = async ({ page }, file, change) => {
    await page.context().route(`**/${file}`, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: change(await response.body()) });
    });
    await page.reload();
  };
  const tooBig = { fragment: fragmentOf({ size: 30000 }) };
  it("says when memory runs out", tooBig, async (tab) => {
    await tab.problem(/30000 m/);
    await reloadWith(
      tab,
      "worker.js",
      (script) => `WebAssembly.Memory.prototype.grow = () => { throw new RangeError(); };${script}`,
    );
    await tab.field("Size").fill("2500");
    await tab.problem(/too big for this tab: memory ran out/);
  });

  it("says when the browser cannot compile the module", tooBig, async (tab) => {
    await tab.problem(/30000 m/);
    await reloadWith(tab, "cardo.wasm", (bytes) => bytes.subarray(0, 100));
    await tab.problem(/cannot load cardo.wasm/);
  });

  const withoutWebGl = () => (globalThis.HTMLCanvasElement.prototype.getContext = () => null);
  it("says that it needs WebGL 2", { prepare: withoutWebGl }, (tab) => tab.problem(/needs WebGL 2/));

  const withoutWebAssembly = () => delete globalThis.WebAssembly;
  it("says that it needs WebAssembly", { prepare: withoutWebAssembly }, (tab) => tab.problem(/needs WebAssembly/));
});
