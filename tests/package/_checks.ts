/** Checks that several ways of installing share. */
import { assert, assertEquals } from "@std/assert";

export function assertCasesPassed({ ran, failures }) {
  assertEquals(failures, []);
  assert(ran > 0);
}

const LOADERS = {
  mjs: 'import * as plinth from "plinth"',
  cjs: 'const plinth = require("plinth")',
};

export async function assertCasesPass(project, runtime, extension) {
  project.write(
    `run.${extension}`,
    `${LOADERS[extension]};
    import("./cases.mjs")
      .then(({ runCases }) => runCases(plinth))
      .then((result) => console.log(JSON.stringify(result)));`,
  );
  assertCasesPassed(JSON.parse(await project.run(runtime, `run.${extension}`)));
}
