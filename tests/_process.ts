import { createHash } from "node:crypto";
import { existsSync } from "node:fs";

export { ROOT } from "../tools/_packages.mjs";

/** The arguments that make `npx` run each runtime. */
export const RUNTIMES = {
  "Node 20": ["--yes", "node@20.16.0"],
  "Node 24": ["--yes", "node@24"],
  "Bun": ["--yes", "bun@1.4.4"],
};

/** Runs a program to its end. */
export async function run(command: string, args: string[], options: Deno.CommandOptions = {}) {
  const { code, stdout, stderr } = await new Deno.Command(command, { args, ...options }).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** The output of a program that must succeed. */
export async function outputOf(command: string, args: string[], options?: Deno.CommandOptions) {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} gave ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** A temporary folder that `using` removes. */
export function temporaryFolder() {
  const path = Deno.makeTempDirSync({ prefix: "plinth-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

const executables = new Map<string, Promise<string>>();

/** The path of a runtime's own program, which starts far sooner than `npx` does. */
export function executableOf(runtime: keyof typeof RUNTIMES): Promise<string> {
  if (!executables.has(runtime)) {
    const args = [...RUNTIMES[runtime], "-p", "process.execPath"];
    executables.set(runtime, outputOf("npx", args).then((path) => path.trim()));
  }
  return executables.get(runtime)!;
}

/**
 * An empty folder from which the npm packages in `dependencies` can be imported. They are installed
 * above it, and kept for the next run if PLINTH_SCRATCH names a folder for them.
 */
export async function folderWith(dependencies: Record<string, string>) {
  const kept = Deno.env.get("PLINTH_SCRATCH");
  const manifest = JSON.stringify({ private: true, dependencies });
  const parent = kept
    ? `${kept}/${createHash("sha256").update(manifest).digest("hex").slice(0, 12)}`
    : temporaryFolder().path;
  Deno.mkdirSync(parent, { recursive: true });
  // Tasks that run side by side may share the folder. The first to come installs, and the others wait for it.
  using lock = await Deno.open(`${parent}/install.lock`, { create: true, write: true });
  await lock.lock(true);
  if (!existsSync(`${parent}/node_modules/.package-lock.json`)) {
    Deno.writeTextFileSync(`${parent}/package.json`, manifest);
    await outputOf("npm", ["install", "--no-audit", "--legacy-peer-deps"], { cwd: parent });
  }
  const path = Deno.makeTempDirSync({ dir: parent, prefix: "project-" });
  return {
    path,
    [Symbol.dispose]: () => Deno.removeSync(kept ? path : parent, { recursive: true }),
  };
}
