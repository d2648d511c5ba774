// Compiles the source with the TypeScript compiler, for the npm package and the API listing.
import { posix } from "node:path";
import ts from "typescript";
import { entryPoints, ROOT } from "./_packages.mjs";

// The compiler writes paths with forward slashes on every system.
const root = ROOT.replaceAll("\\", "/").slice(0, -1);

/** The emitted text of each file, by its path from the root. `deno check` does the checking. */
export function compile(extraOptions) {
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
    types: [],
    strict: true,
    noCheck: true,
    newLine: ts.NewLineKind.LineFeed,
    ...extraOptions,
  };
  const entries = entryPoints();
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => {
    const text = readFile(file);
    const ours = file.startsWith(root) && !file.endsWith(".d.ts") && text !== undefined;
    return ours ? forNpm(text, file, entries) : text;
  };

  const program = ts.createProgram(
    entries.map(({ path }) => posix.join(root, path)),
    options,
    host,
  );
  const output = new Map();
  const emitted = program.emit(undefined, (file, text) => {
    output.set(file.slice(root.length + 1), text);
  });
  const errors = [
    ...program.getOptionsDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...emitted.diagnostics,
  ];
  if (errors.length > 0) throw new Error(ts.formatDiagnostics(errors, host));
  return output;
}

/** Points imports at the emitted files, and the doc examples at the npm package. */
function forNpm(text, file, entries) {
  for (const { fileName, pos } of ts.preProcessFile(text).importedFiles.reverse()) {
    let target = fileName;
    if (target.startsWith("@plinth/")) {
      const { path } = entries.find(({ name }) => name === target.replace("@plinth", "."));
      target = posix.relative(posix.dirname(file), posix.join(root, path));
      if (!target.startsWith(".")) target = `./${target}`;
    }
    const start = text.indexOf(fileName, pos);
    text = text.slice(0, start) + target.replace(/\.ts$/, ".js") +
      text.slice(start + fileName.length);
  }
  return text.replaceAll('from "@plinth/', 'from "plinth/');
}
