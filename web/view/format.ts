import { counted, figure } from "../../text/numbers.js";

export function size(bytes: number): string {
  const [unit, name] = bytes >= 2 ** 20 ? [2 ** 20, "MB"] : [1024, "KB"];
  return bytes < 1024 ? counted(bytes, "byte") : `${figure(Number((bytes / unit).toFixed(1)))} ${name}`;
}

export const sentence = (text: string): string =>
  text.replace(/^[a-z](?=[a-z]*(\s|$))/, (first) => first.toUpperCase());

export const dateAndTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
