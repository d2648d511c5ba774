import { findFirstOf, findLastOf } from "@plinth/string/find";
import { workload } from "../_harness.ts";
import { sourceCode } from "./_corpus.ts";

const LENGTH = 1 << 18;

/** A string as it comes from a file, not as a tree of the parts that it was joined from. */
const flat = (text: string) => new TextDecoder().decode(new TextEncoder().encode(text));

workload("findLastOf: a far character", { rivals: ["RegExp"] }, () => {
  const text = flat(`#${sourceCode(LENGTH)}`);
  // A `RegExp` cannot search backward, so it searches the text's mirror image.
  const mirror = flat([...text].reverse().join(""));
  return {
    plinth: () => findLastOf(text, "#$?"),
    rivals: { RegExp: () => text.length - 1 - mirror.search(/[#$?]/) },
  };
});

workload("findFirstOf: each bracket in turn", { rivals: ["RegExp"] }, () => {
  const text = flat(sourceCode(LENGTH));
  const bracket = /[(){}]/g;
  return {
    plinth: () => {
      let count = 0;
      for (let at = 0; (at = findFirstOf(text, "(){}", at) + 1) > 0;) count++;
      return count;
    },
    rivals: {
      RegExp: () => {
        let count = 0;
        while (bracket.test(text)) count++;
        return count;
      },
    },
  };
});
