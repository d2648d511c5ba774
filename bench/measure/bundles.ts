/** The size of single imports from the packed package, as a bundler makes them. */
import { bundle, IMPORTS } from "../../tests/package/_bundles.ts";
import { projectWith, tarballUnderTest } from "../../tests/package/_install.ts";
import type { Finding } from "./_finding.ts";

/** The one bundle that is over its target, in minified bytes. It therefore has no limit in the tests. */
const LOGGER_TARGET = 40_000;

const kilobytes = (bytes: number) => `${(bytes / 1000).toFixed(1)} kB`;

export async function measure(): Promise<Finding[]> {
  const project = await projectWith(await tarballUnderTest(), "bundled");
  const findings = [];
  for (const { names } of IMPORTS) {
    const { minified, gzipped } = (await bundle(project, names, "plinth")).sizes;
    const target = names.includes("jsonHandler")
      ? ` (target: ${kilobytes(LOGGER_TARGET)}${minified > LOGGER_TARGET ? " †" : ""})`
      : "";
    findings.push({
      name: `\`${names}\``,
      result: `${kilobytes(minified)}${target}; ${kilobytes(gzipped)} gzipped`,
    });
  }
  return findings;
}
