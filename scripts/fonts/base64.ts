/** A template literal of base64 in short lines; `atob` passes over the line ends. */
export function base64Literal(bytes: Uint8Array): string {
  return `\`\n${Buffer.from(bytes)
    .toString("base64")
    .replace(/.{120}/g, "$&\n")}\``;
}
