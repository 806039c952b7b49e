// binary-parser compiles its parsers with `new Function`, which the page's security policy forbids. A generator
// therefore passes them here, and the product imports the code that they would have compiled to.
// The package does not declare the types of its main entry point, so this names the file beside them.
import { Parser } from "binary-parser/dist/binary_parser.js";

export { Parser };

function typeOfField({ type, options }: Parser): string {
  if (type === "string") return "string";
  if (type === "buffer") return "Uint8Array";
  if (type === "array") return typeof options.type === "object" ? `${typeOfRecord(options.type)}[]` : "number[]";
  if (type === "nest" && typeof options.type === "object") return typeOfRecord(options.type);
  if (/^(bit$|u?int(8|16|32)|float|double)/.test(type)) return "number";
  if (/^u?int64/.test(type)) return "bigint";
  throw new Error(`a field of the type "${type}" cannot be generated`);
}

function typeOfRecord(parser: Parser): string {
  const members: string[] = [];
  for (let field = parser.next; field; field = field.next) {
    if (Object.values(field.options).some((option) => typeof option === "function"))
      throw new Error(`the field "${field.varName}" has a function as an option, which generated code cannot call`);
    if (field.varName) members.push(`${field.varName}: ${typeOfField(field)}`);
  }
  return `{ ${members.join("; ")} }`;
}

function functionOf(name: string, parser: Parser): string {
  // Adding and deleting these two members would make every result a slow kind of object.
  const body = parser
    .getCode()
    .trim()
    .split("\n")
    .filter((line) => !/\.\$(parent|root)\b/.test(line));
  // binary-parser itself would return short strings and buffers in silence.
  const size = parser.sizeOf();
  if (size > 0) body.unshift(`if (buffer.length < ${size}) throw new RangeError("${name} needs ${size} bytes");`);
  return `export function ${name}(buffer: Uint8Array): ${typeOfRecord(parser)} {\n  ${body.join("\n  ")}\n}\n`;
}

/** The source of a module that exports each parser as a typed function of that name. */
export function parserModule(generator: string, parsers: Record<string, Parser>): string {
  const heading = `// Generated with binary-parser by scripts/generators/${generator}.ts. Do not edit.\n// @ts-nocheck\n`;
  return [heading, ...Object.entries(parsers).map(([name, parser]) => functionOf(name, parser))].join("\n");
}
