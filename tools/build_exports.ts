/** Copies the entry points of the four deno.json files into package.json. */
import { writeGenerated } from "./_generated.ts";
import { entryFields, readJson } from "./_packages.mjs";

const manifest = { ...readJson("package.json"), ...entryFields() };
writeGenerated("package.json", `${JSON.stringify(manifest, null, 2)}\n`, "build:exports");
