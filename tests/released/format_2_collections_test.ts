// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
// What users stored with a release still opens. Version 0.2.0 wrote format_2/containers.txt.
import { assertEquals } from "@std/assert";
import { readFileSync } from "node:fs";
import * as plinth from "../../collections/mod.ts";
import { containers } from "./_format_2_collections.ts";

const text = readFileSync(new URL("format_2/containers.txt", import.meta.url), "utf8");
const saved = Object.fromEntries(text.trimEnd().split("\n").map((line) => line.split("\t")));

for (const [name, entries, make] of containers(plinth)) {
  Deno.test(`format 2: ${name}: the JSON opens whole, and is written with the same pairs`, () => {
    assertEquals([...make(JSON.parse(saved[name])).entries()], entries);
    const written = JSON.stringify(make(entries)).replaceAll(/,"-?Infinity"/g, "");
    assertEquals(written, saved[name]);
  });
}
