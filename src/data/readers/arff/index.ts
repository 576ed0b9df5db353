import { defineReader } from "../reader.ts";
import { leadingText } from "../signatures.ts";

export const arff = defineReader({
  name: "arff",
  about: "Weka's and OpenML's attribute-relation files, dense or sparse",
  extensions: [".arff"],
  detect(head, fileName) {
    const lines = leadingText(head)
      .split(/[\r\n]+/)
      .map((line) => line.trim());
    const first = lines.find((line) => line !== "" && !line.startsWith("%"));
    // The opening comments may fill the whole head.
    return first === undefined ? /\.arff$/i.test(fileName) : /^@(relation|attribute)(\s|$)/i.test(first);
  },
  load: async () => (await import("./open-arff.ts")).openArff,
});
