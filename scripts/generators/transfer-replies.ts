// The parsers of a reader's replies in a transfer. docs/transfer.md has their layout.
import { Parser, parserModule } from "../parser-code.js";

export async function generate(): Promise<Record<string, string>> {
  const parsers = {
    identityFields: new Parser().uint8("protocol").uint8("format").uint8("fault").uint32le("memory"),
    checksumFields: new Parser().array("checksums", { type: "uint32le", readUntil: "eof" }),
  };
  return { "link/transfer/replies.generated.ts": parserModule("transfer-replies", parsers) };
}
