import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Lets a build's declarations compile for a consumer whose `lib` is older than `Symbol.dispose`.
 * The source cannot say this itself, since JSR refuses triple-slash directives.
 */
export function referenceDisposableLib(folder) {
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!name.endsWith(".d.ts")) continue;
    const text = readFileSync(join(folder, name), "utf8");
    if (!/\[Symbol\.dispose\]|\bDisposable\b/.test(text)) continue;
    writeFileSync(join(folder, name), `/// <reference lib="esnext.disposable" />\n${text}`);
  }
}
