/** Publishes a release: `publish.ts jsr|npm TAG [FLAG…]`. The flags go to the registry's client. */
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJson, ROOT } from "./_packages.mjs";

const [registry, tag, ...flags] = Deno.args;

function checkTag(manifest: string): void {
  const wanted = `v${readJson(manifest).version}`;
  if (tag === wanted) return;
  console.error(`Cannot publish: the tag is ${tag}, but ${manifest} is at ${wanted}.`);
  Deno.exit(2);
}

/** npm refuses provenance unless the manifest names the repository that the build came from. */
function nameRepository(): void {
  const url = execFileSync("git", ["remote", "get-url", "origin"], { cwd: ROOT, encoding: "utf8" });
  const manifest = {
    ...readJson("npm/package.json"),
    repository: { type: "git", url: url.trim() },
  };
  writeFileSync(join(ROOT, "npm/package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

function publish(client: string, cwd: string): void {
  Deno.exit(spawnSync(client, ["publish", ...flags], { cwd, stdio: "inherit" }).status ?? 1);
}

checkTag("package.json");
if (registry === "jsr") publish(Deno.execPath(), ROOT);
else {
  checkTag("npm/package.json");
  if (flags.includes("--provenance")) nameRepository();
  publish("npm", join(ROOT, "npm"));
}
