// Serves a copy of dist/web from a sub-folder, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL, URL } from "node:url";
import { chromium } from "playwright-core";

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** It knows no type for WebAssembly, as many servers do not. */
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

async function serve(folder) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    readFile(join(folder, path)).then(
      (bytes) => response.writeHead(200, { "Content-Type": types[extname(path)] ?? "text/plain" }).end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

function launch() {
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find(existsSync);
  assert.ok(executablePath, "chromium is not on PATH");
  return chromium.launch({
    executablePath,
    args: ["--disable-quic", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
  });
}

export const fragmentOf = (recipe) =>
  `#recipe=${encodeURIComponent(typeof recipe === "string" ? recipe : JSON.stringify(recipe))}`;

/** A building stands in the middle of its first view. */
export const small = {
  seed: 3,
  size: 300,
  "terrain.water": "none",
  "districts.coverage": 1,
  "civic.buildings": "none",
};

/** The mean of two pictures' differences, from 0 to 255. */
export const difference = (a, b) => a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;

/** A page, with the steps that many tests take. */
class Tab {
  constructor(page, address) {
    this.page = page;
    this.address = address;
  }

  button(name, within = this.page) {
    return within.getByRole("button", { name, exact: true });
  }

  field(name, within = this.page) {
    return within.getByLabel(name, { exact: true });
  }

  select(name, within) {
    return within.getByRole("combobox", { name, exact: true });
  }

  form(name) {
    return this.page.getByRole("form", { name });
  }

  text(id) {
    return this.page.locator(`#${id}`).textContent();
  }

  status(pattern) {
    return this.page.locator("#status", { hasText: pattern }).waitFor();
  }

  problem(pattern) {
    return this.page.getByRole("alert").filter({ hasText: pattern }).waitFor();
  }

  /** Waits until there is nothing left to build, and gives the city's hash. */
  async ready() {
    await this.status(/^Ready/);
    return this.text("hash");
  }

  showsHash(hash) {
    return this.page.locator("#hash", { hasText: hash }).waitFor({ state: "attached" });
  }

  /** Changes the fragment, as pasting a link into the address bar does. */
  follow(fragment) {
    return this.page.evaluate(async (next) => {
      const heard = new Promise((resolve) => globalThis.addEventListener("hashchange", resolve, { once: true }));
      globalThis.location.hash = next;
      await heard;
    }, fragment);
  }

  async download(name, press = () => this.button(name).click()) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), press()]);
    return readFile(await download.path());
  }

  /** The walker's eye, or the ground under the car. */
  async place() {
    return (await this.text("place")).split(", ").map(Number);
  }

  /** Does something for as long as it takes the walker to cover some metres. */
  async walk(metres, start, stop) {
    const from = await this.place();
    await start();
    await this.page.waitForFunction(
      ([[x, y], least]) => {
        const [east, north] = globalThis.document.querySelector("#place").textContent.split(", ");
        return Math.hypot(east - x, north - y) >= least;
      },
      [from, metres],
    );
    await stop();
  }

  /** The middle of the view, as 32 by 32 RGBA pixels. */
  async picture() {
    const { x, y, width, height } = await this.page.locator("#view").boundingBox();
    const clip = { x: x + width / 4, y: y + height / 4, width: width / 2, height: height / 2 };
    const overlays = this.page.locator("#selection, #messages, footer");
    const fade = (opacity) =>
      overlays.evaluateAll((all, value) => all.forEach(({ style }) => (style.opacity = value)), opacity);
    await fade("0");
    const png = await this.page.screenshot({ clip });
    await fade("");
    return this.page.evaluate(
      async (bytes) => {
        const image = await globalThis.createImageBitmap(new globalThis.Blob([new Uint8Array(bytes)]));
        const context = new globalThis.OffscreenCanvas(32, 32).getContext("2d");
        context.drawImage(image, 0, 0, 32, 32);
        return [...context.getImageData(0, 0, 32, 32).data];
      },
      [...png],
    );
  }

  async screenshot(name) {
    const folder = process.env.CARDO_SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    await this.page.screenshot({ path: join(folder, `${name}.png`) });
  }
}

export class Site {
  /** Also unpacks the npm package, to serve it and to compare with. */
  async start() {
    this.folder = mkdtempSync(join(tmpdir(), "cardo-web-"));
    cpSync("dist/web", join(this.folder, "some/folder"), { recursive: true });
    const { version } = readJson("integrations/js/package.json");
    execFileSync("tar", ["-xzf", `dist/cardo-${version}.tgz`, "-C", this.folder]);
    this.cardo = await import(pathToFileURL(join(this.folder, "package/dist/index.js")));
    this.server = await serve(this.folder);
    this.origin = `http://127.0.0.1:${this.server.address().port}`;
    this.browser = await launch();
  }

  /** What the package makes of a recipe in Node. */
  async hashOf(recipe) {
    return (await this.cardo.generate(recipe)).hash;
  }

  async stop() {
    await this.browser?.close();
    this.server?.close();
    rmSync(this.folder, { recursive: true });
  }

  /**
   * Runs `steps` in a new tab, in which `prepare` runs before the page does. It fails if the page throws, breaks its
   * security policy, or asks for anything from another origin, or that is not there. Motion is reduced unless a
   * test says otherwise, so that no traffic plays and pictures can be compared.
   */
  async visit({ fragment = "", gigabytes = 2, prepare, ...options }, steps) {
    const context = await this.browser.newContext({
      viewport: { width: 640, height: 400 },
      reducedMotion: "reduce",
      ...options,
    });
    try {
      context.setDefaultTimeout(120_000);
      const home = `${this.origin}/some/folder/`;
      const faults = [];
      context.on("request", (request) => {
        if (
          !request
            .url()
            .replace(/^blob:/, "")
            .startsWith(this.origin)
        )
          faults.push(request.url());
      });
      context.on("response", (response) => {
        if (!response.ok()) faults.push(response.url());
      });
      context.on("weberror", (error) => faults.push(error.error().stack));
      context.on("console", (message) => {
        if (/Content Security Policy|THREE\.\w+: (?!Context)|GL_INVALID/.test(message.text()))
          faults.push(message.text());
      });
      await context.addInitScript(
        (value) => Object.defineProperty(globalThis.navigator, "deviceMemory", { value }),
        gigabytes,
      );
      if (prepare) await context.addInitScript(prepare);
      const tab = new Tab(await context.newPage(), `${home}index.html`);
      await tab.page.goto(tab.address + fragment);
      await steps(tab);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  }
}

/**
 * Declares a file's tests, which share one server and browser. `declare` gets the site, and an `it` that takes
 * a title and the arguments of `visit`.
 */
export function suite(name, declare) {
  test(name, async (parent) => {
    const site = new Site();
    const tests = [];
    declare((title, options, steps) => tests.push([title, () => site.visit(options, steps)]), site);
    try {
      await site.start();
      for (const [title, run] of tests) await parent.test(title, run);
    } finally {
      await site.stop();
    }
  });
}
