export const figure = (number: number): string => number.toLocaleString("en");

export const counted = (count: number, what: string): string => `${figure(count)} ${what}${count === 1 ? "" : "s"}`;
