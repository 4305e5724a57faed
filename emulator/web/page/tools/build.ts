/** Makes the site and the single file: `build.ts MODULE IMAGES LICENCES SITE`. See `scripts/build-web`. */

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import type { Assets } from "../src/assets";

/** The first prompt is LogoWriter's, in the language that suits the browser's. */
const FIRST_GUESTS = { en: "writer-en", cs: "writer-cs", sk: "writer-cs", ru: "writer-ru" };
const FIRST_MONITOR = "monitor-pmd85-2";
/** All that a build makes but its pages lies here, so the next build may clear it. */
const PARTS = "zelva-parts";
const OFFLINE = "offline.js";
/** Links and files are other people's, so the page may reach no other host and run no other script. */
const POLICY =
  "default-src 'none'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; " +
  "form-action 'none'; worker-src 'self' blob:; connect-src 'self' data:; script-src 'unsafe-eval'";

const [module, images, crateLicences, site] = process.argv.slice(2);
if (!module || !images || !crateLicences || !site) throw new Error("four paths are needed");

function hashOf(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("base64");
}

function bundle(entry: string, options: BuildOptions = {}): Map<string, string> {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    outdir: PARTS,
    target: ["chrome112", "firefox121", "safari16.5"],
    ...options,
    write: false,
  });
  return new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
}

function find(files: Map<string, string>, pattern: RegExp): [string, string] {
  const found = [...files].find(([name]) => pattern.test(name));
  if (!found) throw new Error(`the bundler has made no ${pattern}`);
  return found;
}

function imagesWhere(folder: string, isWanted: (name: string) => boolean): Buffer {
  const names = fs.readdirSync(folder).filter((name) => name.endsWith(".image") && isWanted(name));
  const files = names.map((name) => fs.readFileSync(join(folder, name)));
  const index = names.map((name, place) => [basename(name, ".image"), files[place]?.length]);
  return Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...files]);
}

function licences(crates: string): string {
  const { packages } = JSON.parse(fs.readFileSync("package-lock.json", "utf8"));
  const used = Object.keys(packages).filter((folder) => folder && !packages[folder].dev);
  const texts = used.map((folder) => {
    const files = fs.readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
    const text = files.map((name) => fs.readFileSync(join(folder, name), "utf8")).join("\n");
    return `\n======== ${folder.replace("node_modules/", "")}\n\n${text}`;
  });
  return [fs.readFileSync("../../../LICENSE", "utf8"), ...texts, crates].join("");
}

function page(scripts: string, head: string, body: string, assets: Assets): string {
  const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY} ${scripts}">`;
  const list = `<script type="application/json" id="assets">${JSON.stringify(assets)}</script>`;
  return fs
    .readFileSync("index.html", "utf8")
    .replace("<!-- head -->", () => `${policy}\n${head}`)
    .replace("<!-- body -->", () => `${list}\n${body}`);
}

/** A page that is being served is never seen half written. */
function write(path: string, content: string | Uint8Array): void {
  fs.writeFileSync(`${path}.new`, content);
  fs.renameSync(`${path}.new`, path);
}

const pack = (content: Uint8Array | string) => gzipSync(content, { level: 9 });
const packed = {
  module: pack(fs.readFileSync(module)),
  worker: pack(find(bundle("worker/main.ts"), /js$/)[1]),
  allImages: pack(imagesWhere(images, () => true)),
};
const notices = licences(fs.readFileSync(crateLicences, "utf8"));

function placed(place: (name: string, content: Buffer) => string): Assets {
  const entries = Object.entries(packed).map(([name, content]) => [name, place(name, content)]);
  return { ...Object.fromEntries(entries), firstImages: {} };
}

function makeSite(folder: string, images: string): void {
  const split = { splitting: true, format: "esm", entryNames: "[name]-[hash]" } as const;
  const scripts = bundle("src/main.tsx", split);
  const parts = new Map<string, string | Buffer>(scripts);
  // The extension keeps a server from taking these for something that it should unpack.
  const place = (name: string, content: Buffer) => {
    const file = `${name}-${hashOf(content).replace(/\W/g, "").slice(0, 8)}.bin`;
    parts.set(file, content);
    return `${PARTS}/${file}`;
  };
  const assets = placed(place);
  for (const [language, guest] of Object.entries(FIRST_GUESTS)) {
    const isNeeded = (name: string) => [guest, FIRST_MONITOR].includes(basename(name, ".image"));
    assets.firstImages[language] = place(guest, pack(imagesWhere(images, isNeeded)));
  }
  const early = [assets.module, assets.worker];
  const head = [
    `<style>${find(scripts, /css$/)[1]}</style>`,
    ...early.map((href) => `<link rel="preload" as="fetch" crossorigin href="${href}">`),
  ];
  parts.delete(find(scripts, /css$/)[0]);
  const body = `<script type="module" src="${PARTS}/${find(scripts, /^main.*js$/)[0]}"></script>`;
  const index = page("'self'", head.join("\n"), body, { ...assets, offline: OFFLINE });
  const files = [...parts.keys()].map((name) => `${PARTS}/${name}`);
  const define = { FILES: JSON.stringify(files), BUILD: JSON.stringify(hashOf(index)) };

  fs.mkdirSync(join(folder, PARTS), { recursive: true });
  for (const [name, content] of parts) write(join(folder, PARTS, name), content);
  write(join(folder, "index.html"), index);
  write(join(folder, OFFLINE), find(bundle("worker/offline.ts", { define }), /js$/)[1]);
  write(join(folder, "licences.txt"), notices);
  for (const name of fs.readdirSync(join(folder, PARTS))) {
    if (!parts.has(name)) fs.rmSync(join(folder, PARTS, name));
  }
}

function makeSingleFile(path: string): void {
  const files = bundle("src/main.tsx");
  const [[, script], [, style]] = [find(files, /js$/), find(files, /css$/)];
  const assets = placed((_, content) => `data:;base64,${content.toString("base64")}`);
  const credit = `<script type="text/plain" id="licences">${notices.replaceAll("<", "‹")}</script>`;
  const body = `<script>${script}</script>\n${credit}`;
  write(path, page(`'sha256-${hashOf(script)}'`, `<style>${style}</style>`, body, assets));
}

makeSite(site, images);
makeSingleFile(join(site, "zelva.html"));
