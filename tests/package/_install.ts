/** Installs the package in a temporary project, in each of the ways that a user can. */
import { cpSync, existsSync } from "node:fs";
import { executableOf, outputOf, ROOT, temporaryFolder } from "../_process.ts";

const scratch = temporaryFolder();
addEventListener("unload", () => scratch[Symbol.dispose]());

/** A repository with one commit of the work tree, so that the checkout itself stays untouched. */
export async function copyOfCheckout(name) {
  const path = `${scratch.path}/${name}`;
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const file of (await outputOf("git", listing, { cwd: ROOT })).split("\0")) {
    if (file && existsSync(ROOT + file)) cpSync(ROOT + file, `${path}/${file}`);
  }
  const commit = "git init -q && git add -A && " +
    "git -c user.name=test -c user.email=test@example.invalid commit -qm copy";
  await outputOf("sh", ["-c", commit], { cwd: path });
  return path;
}

/** The tarball of a built package: the one in `folder`, or else one built from the work tree. */
export async function packTarball(folder) {
  if (!folder) {
    folder = `${scratch.path}/built`;
    const args = ["run", "--allow-all", "--frozen-lockfile", "tools/build_dist.mjs", folder];
    await outputOf(Deno.execPath(), args, { cwd: ROOT });
  }
  const printed = await outputOf("npm", ["pack", "--pack-destination", scratch.path], {
    cwd: folder,
  });
  return `${scratch.path}/${printed.trim().split("\n").at(-1)}`;
}

/** The tarball that PLINTH_TARBALL names, so that test files can share one, or else a new one. */
export async function tarballUnderTest() {
  return Deno.env.get("PLINTH_TARBALL") ?? await packTarball();
}

export function newProject(name) {
  const path = `${scratch.path}/${name}`;
  Deno.mkdirSync(path);
  Deno.copyFileSync(new URL("cases.mjs", import.meta.url), `${path}/cases.mjs`);
  return {
    path,
    write: (file, text) => Deno.writeTextFileSync(`${path}/${file}`, text),
    npx: (...args) => outputOf("npx", args, { cwd: path }),
    /** The output of a program, run by a key of `RUNTIMES`. */
    run: async (runtime, ...args) => outputOf(await executableOf(runtime), args, { cwd: path }),
  };
}

export async function projectWith(source, name) {
  const project = newProject(name);
  project.write("package.json", '{ "private": true }');
  await outputOf("npm", ["install", "--no-audit", source], { cwd: project.path });
  return project;
}
