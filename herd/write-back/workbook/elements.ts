// Finds where elements stand in an XML text, so that one can be changed and the rest left byte for byte.
import { SaxesParser } from "saxes";
import { type Attributes, localName } from "../../files/xlsx/xml.js";

export interface Element {
  name: string;
  /** The namespace prefix with its colon, or "". */
  prefix: string;
  attributes: Attributes;
  /** The text directly inside it, with entities resolved. */
  text: string;
  start: number;
  contentStart: number;
  end: number;
}

export type Splice = [start: number, end: number, text: string];

export class MalformedXml extends Error {}

/** The elements of these names, in the order in which they begin. */
export function elementsIn(xml: string, ...names: string[]): Element[] {
  const parser = new SaxesParser({ position: false, xmlns: false, fragment: !/^\s*<\?xml/.test(xml) });
  const found: Element[] = [];
  const open: (Element | undefined)[] = [];
  parser.on("opentag", (tag) => {
    const name = localName(tag.name);
    const { position: end } = parser;
    const element = names.includes(name)
      ? {
          name,
          prefix: tag.name.slice(0, -name.length),
          attributes: tag.attributes as Attributes,
          text: "",
          start: xml.lastIndexOf("<", end - 1),
          contentStart: end,
          end,
        }
      : undefined;
    open.push(element);
    if (element) found.push(element);
  });
  parser.on("text", (text) => {
    const element = open.at(-1);
    if (element) element.text += text;
  });
  parser.on("closetag", () => {
    const element = open.pop();
    if (element) element.end = parser.position;
  });
  parser.on("error", ({ message }) => {
    throw new MalformedXml(message);
  });
  parser.write(xml).close();
  return found;
}

export function contentOf(xml: string, { contentStart, end }: Element): string {
  return contentStart === end ? "" : xml.slice(contentStart, xml.lastIndexOf("<", end - 1));
}

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** An attribute that is undefined is left out. */
export function startTag(name: string, attributes: Attributes, isEmpty = false): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escaped(value)}"`,
  );
  return `<${name}${pairs.join("")}${isEmpty ? "/" : ""}>`;
}

export const elementXml = (name: string, attributes: Attributes, content = ""): string =>
  content === "" ? startTag(name, attributes, true) : `${startTag(name, attributes)}${content}</${name}>`;

export const textElementXml = (name: string, text: string): string => elementXml(name, {}, escaped(text));

export function withAttributes(
  { prefix, name, attributes, start, contentStart, end }: Element,
  changes: Attributes,
): Splice {
  return [start, contentStart, startTag(prefix + name, { ...attributes, ...changes }, contentStart === end)];
}

/** The splices must not overlap. Those at one place keep their order. */
export function spliced(xml: string, splices: readonly Splice[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const [start, end, text] of splices.toSorted((a, b) => a[0] - b[0])) {
    pieces.push(xml.slice(at, start), text);
    at = end;
  }
  return pieces.join("") + xml.slice(at);
}
