/** A user's project: the packed package, installed beside the hosts that it is tried in. */
import { cpSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { tarballUnderTest } from "../package/_install.ts";
import { executableOf, folderWith, outputOf, run } from "../_process.ts";

const HOSTS = {
  "chai": "5.3.2",
  "jest": "30.5.2",
  "jest-environment-jsdom": "30.5.2",
  "pm2": "7.0.4",
  "vitest3": "npm:vitest@3.2.7",
  "vitest4": "npm:vitest@4.1.12",
  "vue": "3.5.48",
  "workerd": "1.20261211.1",
};

const folder = await folderWith(HOSTS);
addEventListener("unload", () => folder[Symbol.dispose]());
const { path } = folder;

/** A host's own folder. */
export const hostPath = (name) => `${dirname(path)}/node_modules/${name}`;

/** "Deno" or a key of `RUNTIMES`, as a command. */
export async function commandOf(runtime) {
  if (runtime !== "Deno") return [await executableOf(runtime)];
  return [Deno.execPath(), "run", "--allow-all", "--no-lock", "--node-modules-dir=manual"];
}

export const project = {
  path,
  write(file, text) {
    mkdirSync(dirname(`${path}/${file}`), { recursive: true });
    Deno.writeTextFileSync(`${path}/${file}`, text);
  },
  /** Copies a file or folder of tests/hosts/ into the project. */
  copy(name) {
    cpSync(new URL(name, import.meta.url), `${path}/${name}`, { recursive: true });
  },
  /** Gives `{ code, stdout, stderr }`. */
  async run(runtime, args, options = {}) {
    const [command, ...flags] = await commandOf(runtime);
    return await run(command, [...flags, ...args], { cwd: path, ...options });
  },
  /** The output of a program that must succeed. */
  async outputOf(runtime, args, options = {}) {
    const [command, ...flags] = await commandOf(runtime);
    return await outputOf(command, [...flags, ...args], { cwd: path, ...options });
  },
};

project.write("package.json", '{ "private": true }');
const tarball = await tarballUnderTest();
await outputOf("npm", ["install", "--offline", "--no-audit", tarball], { cwd: path });
