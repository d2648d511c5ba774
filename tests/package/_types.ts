import { ROOT } from "../_process.ts";

const CONSUMER = Deno.readTextFileSync(new URL("consumer.ts.txt", import.meta.url));

/** The README names the oldest TypeScript that reads the declarations. */
const [, OLDEST] = Deno.readTextFileSync(`${ROOT}README.md`).match(
  /TypeScript\s(\d+\.\d+)\sor\slater/,
);

const SETTINGS = {
  nodenext: { module: "nodenext", files: ["consumer.mts", "consumer.cts"] },
  bundler: { module: "preserve", files: ["consumer.mts"] },
};

export function testTypes(project) {
  for (const version of [OLDEST, "latest"]) {
    for (const [moduleResolution, { module, files }] of Object.entries(SETTINGS)) {
      Deno.test(`TypeScript ${version} compiles a strict consumer under ${moduleResolution}`, async () => {
        for (const file of files) project.write(file, CONSUMER);
        for (const target of ["es2022", "esnext"]) {
          const compilerOptions = {
            module,
            moduleResolution,
            target,
            types: [],
            strict: true,
            exactOptionalPropertyTypes: true,
            skipLibCheck: false,
            noEmit: true,
          };
          project.write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
          await project.npx("--yes", "--package", `typescript@${version}`, "tsc");
        }
      });
    }
  }
}
