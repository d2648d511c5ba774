import { StringBuffer } from "../../string/string_buffer.ts";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";

const MIB = 2 ** 20;
const WORDS = ["the ", "quick ", "brown ", "fox, ", "jumping ", "over ", "a ", "dog.\n"];

function words(count: number): string[] {
  const random = new Random(1);
  return Array.from({ length: count }, () => random.pick(WORDS));
}

/** Reading a character makes the engine pay for any concatenation that it has put off. */
function flattened(text: string): [string, number] {
  return [text, text.charCodeAt(text.length >> 1)];
}

function warmUp(): void {
  for (const word of ["narrow", "wïde 字", "😀"]) {
    const buffer = new StringBuffer(word);
    for (let i = 0; i < 500; i++) buffer.append(word).insert(i, word).erase(i >> 1, 1).at(i);
    new StringBuffer().append(buffer).toString();
  }
}

function inserts(name: string, reach: number) {
  workload(name, { rivals: ["slice and join"] }, () => {
    warmUp();
    const text = words(MIB / 4).join("").slice(0, MIB);
    const random = new Random(2);
    let position = MIB / 2;
    const edits = words(2000).map((word) => {
      position = (position + random.between(-reach, reach) + MIB) % MIB;
      return { position, word };
    });
    return {
      plinth() {
        const buffer = new StringBuffer(text);
        for (const { position, word } of edits) buffer.insert(position, word);
        return flattened(buffer.toString());
      },
      rivals: {
        "slice and join"() {
          let edited = text;
          for (const { position, word } of edits) {
            edited = edited.slice(0, position) + word + edited.slice(position);
          }
          return flattened(edited);
        },
      },
    };
  });
}

inserts("StringBuffer: 2,000 nearby inserts in 1 MiB", 64);
inserts("StringBuffer: 2,000 scattered inserts in 1 MiB", MIB / 2);

workload("StringBuffer: 10,000 appends and one read", { rivals: ["+="] }, () => {
  warmUp();
  const parts = words(10_000);
  return {
    plinth() {
      const buffer = new StringBuffer();
      for (const part of parts) buffer.append(part);
      return flattened(buffer.toString());
    },
    rivals: {
      "+="() {
        let text = "";
        for (const part of parts) text += part;
        return flattened(text);
      },
    },
  };
});
