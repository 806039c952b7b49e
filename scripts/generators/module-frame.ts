import { Parser, parserModule } from "../parser-code.js";

const text = (length: number): { length: number; encoding: string } => ({ length, encoding: "ascii" });

/** The WL-134 module's 30 bytes. Its numbers are hexadecimal text, lowest digit first. */
const moduleFields = new Parser()
  .uint8("start")
  .string("number", text(10))
  .string("country", text(4))
  .string("dataBlockFlag", text(1))
  .string("animalFlag", text(1))
  .seek(10)
  .uint8("check")
  .uint8("inverse")
  .uint8("end");

export async function generate(): Promise<Record<string, string>> {
  return { "link/tags/module-frame.generated.ts": parserModule("module-frame", { moduleFields }) };
}
