// Makes the site's files from the page's source and wasm-bindgen's output.

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { buildSync, type BuildOptions } from "esbuild";

/** The tools run from the top of the checkout. */
const SOURCE = "assets/web";
const DESCRIPTION =
  "Weave through traffic down an endless night freeway, and race your friends' ghosts.";
/** The oldest browsers that have all that the game needs. */
const BROWSERS = ["chrome96", "firefox114", "safari16.4"];

/** Each file's name, with its bytes. */
export type Site = Map<string, Buffer>;

/** `address` is where the site will be. Chat programs need it to find the preview's picture. */
export function makeSite(bindingsFolder: string, address = ""): Site {
  const site: Site = new Map();
  const add = (name: string, contents: Buffer | string) => {
    const hashed = name.replace(".", `-${sha256(contents).slice(0, 10)}.`);
    site.set(hashed, Buffer.from(contents));
    return hashed;
  };

  const wasm = readFileSync(join(bindingsFolder, "nightlane_bg.wasm"));
  // The page, the composer and the mixer share this one file.
  const bindings = add(
    "bindings.js",
    bundle(join(bindingsFolder, "nightlane.js"), { inject: [resolve(SOURCE, "worklet/text.ts")] }),
  );
  const script = (path: string, define = {}) =>
    bundle(join(SOURCE, path), { external: ["#game"], define }).replaceAll(
      '"#game"',
      `"./${bindings}"`,
    );
  const build = {
    wasm: add("nightlane.wasm", wasm),
    wasmBytes: wasm.length,
    composer: add("composer.js", script("workers/composer.ts")),
    mixer: add("mixer.js", script("worklet/mixer.ts")),
  };
  const backdrop = add("backdrop.jpg", readFileSync(join(SOURCE, "backdrop.jpg")));
  const style = bundle(join(SOURCE, "page.css")).trim();
  const values = {
    description: DESCRIPTION,
    policy: contentPolicy(style),
    bindings,
    script: add("page.js", script("page/main.ts", { BUILD: JSON.stringify(build) })),
    backdrop,
    preview: address ? escapeAttribute(new URL(backdrop, asFolder(address)).href) : backdrop,
    icon: add("icon.svg", readFileSync("assets/desktop/nightlane.svg")),
    touchIcon: add("icon.png", readFileSync(join(SOURCE, "icon.png"))),
  };
  site.set("manifest.json", Buffer.from(fill("manifest.json", values)));

  const page = (version: string) =>
    fill("index.html", { ...values, version }).replace(
      "<!-- style -->",
      () => `<style>${style}</style>`,
    );
  // The page names every other file by its hash, or names a script that does.
  const version = sha256(page("") + fill("manifest.json", values)).slice(0, 16);
  site.set("index.html", Buffer.from(page(version)));

  const hashes = Object.fromEntries([...site].map(([name, bytes]) => [name, sha256(bytes)]));
  const define = { VERSION: JSON.stringify(version), FILES: JSON.stringify(hashes) };
  site.set(
    "service-worker.js",
    Buffer.from(bundle(join(SOURCE, "workers/service.ts"), { define, format: "iife" })),
  );

  // The game does not need the licences, so they stay out of the offline cache.
  const licences = join(bindingsFolder, "licences.txt");
  if (existsSync(licences)) site.set("licences.txt", readFileSync(licences));
  return site;
}

function bundle(entry: string, options: BuildOptions = {}): string {
  const { outputFiles = [] } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    target: BROWSERS,
    write: false,
    // Without this, the path that lets tsc find the game's declarations would be followed.
    tsconfigRaw: {},
    ...options,
  });
  return outputFiles.map((file) => file.text).join("");
}

/** Puts each value in the place of its `{{name}}`. */
function fill(template: string, values: Record<string, string>): string {
  return readFileSync(join(SOURCE, template), "utf8").replace(/{{(\w+)}}/g, (_, name: string) => {
    const value = values[name];
    if (value === undefined) throw new Error(`${template} asks for ${name}, which has no value.`);
    return value;
  });
}

/** The browser itself then refuses any request to another host, and any script but the site's. */
function contentPolicy(style: string): string {
  return [
    "default-src 'self'",
    "script-src 'self' 'wasm-unsafe-eval'",
    `style-src 'sha256-${createHash("sha256").update(style).digest("base64")}'`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

function asFolder(address: string): URL {
  const url = new URL(address);
  if (!url.pathname.endsWith("/") && extname(url.pathname) !== ".html") url.pathname += "/";
  return url;
}

function escapeAttribute(text: string): string {
  return text.replace(/[&"<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

function sha256(contents: Buffer | string): string {
  return createHash("sha256").update(contents).digest("hex");
}
