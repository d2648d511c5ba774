// Builds the npm package with only Node, the TypeScript compiler and Rollup: in the folder that its
// argument names or, for `npm pack` and git installs, in the repository itself.
import process from "node:process";
import { assemblePackage } from "./_assemble.mjs";
import { compile } from "./_compile.mjs";
import { ROOT } from "./_packages.mjs";

await assemblePackage(process.argv[2] ?? ROOT, compile());
