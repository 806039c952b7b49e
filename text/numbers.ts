export const figure = (number: number): string => number.toLocaleString("en");

export const counted = (count: number, what: string): string => `${figure(count)} ${what}${count === 1 ? "" : "s"}`;

export function memoryName(bytes: number): string {
  return bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MB` : `${figure(bytes / 1024)} KB`;
}
