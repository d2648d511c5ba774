import { assertEquals } from "@std/assert";
import { MODULES, readJson, ROOT } from "../tools/_packages.mjs";

for (const module of MODULES) {
  const { version, exports } = readJson(`${module}/deno.json`);

  Deno.test(`@plinth/${module} has the npm package's version`, () => {
    assertEquals(version, readJson("package.json").version);
  });

  Deno.test(`@plinth/${module} exports each public file, and no other, in kebab case`, () => {
    const expected = {};
    for (const { name } of Deno.readDirSync(`${ROOT}/${module}`)) {
      if (name.startsWith("_") || !name.endsWith(".ts")) continue;
      expected[name === "mod.ts" ? "." : `./${name.slice(0, -3).replaceAll("_", "-")}`] =
        `./${name}`;
    }
    assertEquals(exports, expected);
  });
}
