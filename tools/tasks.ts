/** The tasks of deno.json that depend on whether JSR is at hand. */
import { existsSync } from "node:fs";
import { join, sep } from "node:path";
import { args, deno, filesIn, offline, RUN_FLAGS, sayLeftOut, tryDeno } from "./_deno.ts";
import { entryPoints, MODULES, ROOT } from "./_packages.mjs";

/** The least share of each module's branches that the tests must reach. */
const MIN_BRANCH_COVERAGE = 0.95;

const [task, ...rest] = args;
const publicFiles = entryPoints().map(({ path }) => path);

/** Runs `deno test`. Prints its totals if all is well, and its failures too if not. */
function testQuietly(rest: string[]): void {
  const { success, stdout } = tryDeno("test", rest, "piped");
  const failures = stdout.search(/^.* ERRORS /m);
  if (!success) console.log(stdout.slice(Math.max(failures, 0)));
  const [, passed, failed] = stdout.match(/(\d+) passed.*\| (\d+) failed[^\n]*\s*$/) ?? [];
  if (passed) console.log(`${passed} passed, ${failed} failed`);
  if (!success) Deno.exit(1);
}

/** tests/deno.json names the folders that run by default. */
function test(flags: string[]): void {
  sayLeftOut("tests/std/");
  testQuietly([...RUN_FLAGS, "--parallel", ...offline ? ["--ignore=tests/std"] : [], ...flags]);
}

function testWithCoverage(): void {
  const folder = Deno.makeTempDirSync();
  const flags = rest.filter((arg) => arg !== "--coverage");
  test([`--coverage=${folder}`, "--coverage-raw-data-only", ...flags]);
  const { stdout } = new Deno.Command(Deno.execPath(), { args: ["coverage", "--lcov", folder] })
    .outputSync();
  Deno.removeSync(folder, { recursive: true });
  const records = new TextDecoder().decode(stdout).split("end_of_record");
  for (const module of MODULES) {
    const own = records.filter((record) => record.includes(`SF:${join(ROOT, module, sep)}`));
    const total = (field: string) =>
      own.reduce((sum, record) => sum + Number(record.match(`${field}:(\\d+)`)?.[1] ?? 0), 0);
    const share = total("BRH") / total("BRF");
    console.log(`${module}: ${(100 * share).toFixed(1)}% of ${total("BRF")} branches`);
    if (!(share >= MIN_BRANCH_COVERAGE)) Deno.exitCode = 1;
  }
}

/**
 * Runs a suite that installs the package, or those of its files that the arguments name. An
 * argument may also name a folder with a built package, to be tested in place of a new build.
 */
async function testInstalled(suite: string): Promise<void> {
  const built = rest.find((arg) => existsSync(`${arg}/package.json`));
  const others = rest.filter((arg) => arg !== built);
  // The files share one tarball, and one installation of the hosts.
  const { packTarball, tarballUnderTest } = await import("../tests/package/_install.ts");
  Deno.env.set("PLINTH_TARBALL", await (built ? packTarball(built) : tarballUnderTest()));
  if (!Deno.env.get("PLINTH_SCRATCH")) {
    const scratch = Deno.makeTempDirSync({ prefix: "plinth-" });
    addEventListener("unload", () => Deno.removeSync(scratch, { recursive: true }));
    Deno.env.set("PLINTH_SCRATCH", scratch);
  }
  const chosen = others.some((arg) => arg.startsWith("tests/"));
  deno("test", [...RUN_FLAGS, ...chosen ? [] : [suite], ...others]);
}

const TASKS: Record<string, () => unknown> = {
  "test": () => rest.includes("--coverage") ? testWithCoverage() : test(rest),
  "test:oracles": () => deno("test", [...RUN_FLAGS, "tests/oracles", ...rest]),
  "test:package": () => testInstalled("tests/package"),
  "test:hosts": () => testInstalled("tests/hosts"),
  "test:windows": () => testInstalled("tests/windows"),
  "test:docs": () =>
    testQuietly([
      "--allow-all",
      "--doc",
      "--quiet",
      "README.md",
      "mod.ts",
      "docs",
      ...MODULES,
    ]),
  "check": () => {
    const typeTests = filesIn("tests", "_types_test.ts");
    deno("check", ["--quiet", ...publicFiles, ...filesIn("examples", ".ts"), ...typeTests]);
  },
  "check:docs": () => {
    // One run a module, so that a type which only another module exports counts as missing.
    for (const module of MODULES) {
      deno("doc", ["--lint", ...publicFiles.filter((path) => path.startsWith(`./${module}/`))]);
    }
  },
};

await TASKS[task]();
