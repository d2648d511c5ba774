/** Growth of `TreeNode` on a chain, the shape that is worst for the cycle check and for walks. */
import { TreeNode } from "../../collections/tree_node.ts";
import { type Finding, growth, type Scale } from "./_growth.ts";

export function measure(scale: Scale): Promise<Finding[]> {
  return Promise.resolve([
    growth("TreeNode: building and walking a chain", scale, 50_000, (size) => () => {
      const root = new TreeNode(0);
      for (let i = 1, tip = root; i < size; i++) tip = tip.append(new TreeNode(i));
      let sum = 0;
      for (const { depth } of root.walk({ exits: true })) sum += depth;
      return sum;
    }),
  ]);
}
