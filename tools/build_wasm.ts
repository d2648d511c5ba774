/** Assembles the search kernel, and embeds it in a TypeScript file. */
import loadWabt from "wabt";
import { writeGenerated } from "./_generated.ts";

const BYTES_A_LINE = 18;

const source = await Deno.readTextFile(new URL("../string/_search/kernel.wat", import.meta.url));
const module = (await loadWabt()).parseWat("kernel.wat", source, { simd: true });
module.validate();
const { buffer } = module.toBinary({});

const lines = [];
for (let i = 0; i < buffer.length; i += BYTES_A_LINE) {
  lines.push(`    ${buffer.subarray(i, i + BYTES_A_LINE).join(", ")},`);
}

const text = `// Generated from kernel.wat by \`deno task build:wasm\`. Do not edit.
// deno-fmt-ignore-file

export function kernelBytes(): Uint8Array<ArrayBuffer> {
  return new Uint8Array([
${lines.join("\n")}
  ]);
}
`;
writeGenerated("string/_search/kernel_bytes.ts", text, "build:wasm");
