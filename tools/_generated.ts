import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

/** Writes a generated file or, under `--check`, fails if the committed one differs. */
export function writeGenerated(path: string, text: string, task: string): void {
  const url = new URL(`../${path}`, import.meta.url);
  if (!process.argv.includes("--check")) return writeFileSync(url, text);
  const committed = readFileSync(url, "utf8");
  if (committed === text) return console.log(`${path} is up to date`);
  const [before, after] = [committed, text].map((version) => new Set(version.split("\n")));
  for (const line of before.difference(after)) console.error(`- ${line}`);
  for (const line of after.difference(before)) console.error(`+ ${line}`);
  console.error(`${path} is out of date: run the task ${task}`);
  process.exitCode = 1;
}
