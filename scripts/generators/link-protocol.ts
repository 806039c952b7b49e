import { ERASED } from "../../image/store/memory-eeprom.js";
import * as protocol from "../../vm/link/protocol.js";
import { cHeader, defines } from "../c-header.js";

export async function generate(): Promise<Record<string, string>> {
  const { ESCAPED, ...numbers } = protocol;
  const lines = [...defines("LINK", { ...numbers, ERASED }), `#define LINK_ESCAPED ${ESCAPED.join(", ")}`];
  return { "device/core/link/protocol.generated.h": cHeader("link-protocol", lines.sort()) };
}
