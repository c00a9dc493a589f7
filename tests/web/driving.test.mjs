import assert from "node:assert/strict";
import { fragmentOf, small, suite } from "./support.mjs";

const viewport = { width: 620, height: 260 };

/** Runs in the page: keeps what the traffic's worker last sent, and counts the workers. */
function watchTraffic() {
  globalThis.heard = { steps: 0, workers: 0 };
  globalThis.Worker = class extends Worker {
    constructor(...values) {
      super(...values);
      ++globalThis.heard.workers;
      this.addEventListener("message", ({ data }) => {
        const { count, ids, positions } = data.result?.poses?.agents ?? {};
        if (!ids) return;
        ++globalThis.heard.steps;
        globalThis.heard.agents = [...ids.subarray(0, count)].map((id, i) => [id, positions[3 * i]]);
      });
    }

    postMessage(request, ...rest) {
      if (request.name === "advance") globalThis.heard.obstacles = request.values[1].obstacles;
      if (request.name === "follow") globalThis.heard.hash = request.values[0].hash;
      super.postMessage(request, ...rest);
    }
  };
}

async function afterSteps({ page }, steps) {
  const from = await page.evaluate(() => globalThis.heard.steps);
  await page.waitForFunction((least) => globalThis.heard.steps >= least, from + steps);
  return page.evaluate(() => globalThis.heard);
}

/** Presses such as a screen reader makes last for one length of time, so this does not depend on the frame rate. */
const press = ({ page }, pedals) =>
  page.evaluate(
    (all) =>
      all.map((pedal) => {
        document.querySelector(`[data-pedal=${pedal}]`).click();
        const [place, speed] = ["#place", "#speed"].map((id) => document.querySelector(id).textContent);
        return { place: place.split(", ").map(Number), speed: Number(speed) };
      }),
    pedals,
  );

const times = (count, ...pedals) => Array(count).fill(pedals).flat();

function distanceToLane(city, [x, y]) {
  const sides = city
    .find("lane")
    .flatMap(({ geometry: { coordinates } }) => coordinates.slice(1).map((to, i) => [coordinates[i], to]));
  const distances = sides.map(([[x0, y0], [x1, y1]]) => {
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
    const share = Math.min(1, Math.max(0, along));
    return Math.hypot(x0 + share * (x1 - x0) - x, y0 + share * (y1 - y0) - y);
  });
  return Math.min(...distances);
}

suite("traffic and driving", (it, site) => {
  const fragment = fragmentOf(small);

  it(
    "plays the traffic through an edit and its undo, and tells it of the visitor",
    { fragment, viewport, reducedMotion: "no-preference", prepare: watchTraffic },
    async (tab) => {
      const { page } = tab;
      const original = await tab.ready();
      let last = new Map((await afterSteps(tab, 2)).agents);
      assert.match(await tab.text("headcount"), /^[1-9]\d* driving · [1-9]\d* on foot$/);
      const assertCarriesOn = async () => {
        const hash = await tab.ready();
        await page.waitForFunction((own) => globalThis.heard.hash === own, hash);
        const { agents, workers } = await afterSteps(tab, 2);
        assert.equal(workers, 2);
        const moved = agents.filter(([id, x]) => last.has(id) && last.get(id) !== x && Math.abs(last.get(id) - x) < 30);
        assert.ok(moved.length > last.size / 2, "the agents have stopped, or been replaced");
        last = new Map(agents);
      };
      await page.locator("#view").press("Enter");
      await tab.button("Remove").press("Enter");
      await tab.status(/^Ready.* 1 edit$/);
      await assertCarriesOn();
      await page.keyboard.press("Control+z");
      await tab.showsHash(original);
      await assertCarriesOn();
      await page.keyboard.press("Escape");

      for (const mode of ["Walk", "Drive"]) {
        await tab.button(mode).press("Enter");
        await page.getByRole("button", { name: mode, pressed: true }).waitFor();
        const [{ obstacles }, [x, y]] = [await afterSteps(tab, 2), await tab.place()];
        assert.ok(obstacles.some(([east, north]) => Math.hypot(east - x, north - y) < 0.1));
        await tab.screenshot(`traffic-${mode.toLowerCase()}`);
        await tab.walk(
          1,
          () => page.keyboard.down("ArrowUp"),
          () => page.keyboard.up("ArrowUp"),
        );
      }
      await tab.button("Traffic").press("Enter");
      assert.equal(await tab.text("headcount"), "");
      await tab.button("Orbit").press("Enter");
      assert.equal(await tab.text("place"), "");
      assert.ok(await tab.button("Back to a lane").isHidden());
    },
  );

  const phone = { viewport: { width: 340, height: 480 }, hasTouch: true, isMobile: true };
  it("drives on a phone, on the ground and out of buildings", { fragment, ...phone }, async (tab) => {
    const { page } = tab;
    const city = await site.cardo.generate(small);
    await tab.ready();
    assert.equal(await page.locator("#traffic").getAttribute("aria-pressed"), "false", "motion is not reduced");
    await tab.button("Drive").tap();
    await tab.button("Accelerate").waitFor();
    await tab.ready();
    await tab.screenshot("phone-driving");
    for (const control of await page.locator("button:visible").all()) {
      const { x, width, height } = await control.boundingBox();
      assert.ok(x >= 0 && x + width <= 340 && height >= 32, `${control} does not suit the screen`);
    }
    assert.ok(distanceToLane(city, await tab.place()) < 0.2);

    const trip = await press(
      tab,
      times(6, ...times(6, "accelerate"), ...times(3, "right"), ...times(12, "accelerate"), ...times(6, "brake")),
    );
    assert.ok(trip.some(({ speed }) => speed > 15));
    const isIndoors = (x, y) => city.findAt(x, y)[0]?.layer === "building";
    for (const [x, y, z] of trip.map(({ place }) => place)) {
      assert.ok(!isIndoors(x, y), `the car is in a building at ${x}, ${y}`);
      const [surface] = city.sample("surface", [x, y, x, y], 1, 1);
      assert.ok(Math.abs(z - surface) < 0.5, `the car is ${z - surface} m up at ${x}, ${y}`);
    }
    assert.ok(
      trip.some(({ speed }, i) => speed === 0 && trip[i - 1]?.speed > 12),
      "nothing has stopped the car",
    );

    const lost = await tab.text("place");
    await tab.button("Back to a lane").tap();
    await page.locator("#place", { hasNotText: lost }).waitFor({ state: "attached" });
    await tab.ready();
    assert.ok(distanceToLane(city, await tab.place()) < 0.2);
    assert.equal(await tab.text("speed"), "0");

    const { x, y } = await tab.button("Accelerate").boundingBox();
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await tab.walk(
      1,
      () => touch("touchStart", { x: x + 20, y: y + 20 }),
      () => touch("touchEnd"),
    );
  });
});
