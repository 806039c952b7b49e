// Shortens a heading to a name or a label, and keeps the words that tell it from the other headings.

const FILLERS = ["of", "the", "at", "in", "on", "for", "de"];
const SHORTEST_STEMS = [4, 3];

const keyOf = (word: string): string => word.toLowerCase();

/** The words, with one character between them, fit `room`. `others` are the words of the other headings. */
export function shortened(heading: readonly string[], others: readonly (readonly string[])[], room: number): string[] {
  const rivals = others.map((words) => new Set(words.map(keyOf)));
  const rivalsWith = (words: readonly string[]): number =>
    rivals.filter((rival) => words.every((word) => rival.has(keyOf(word)))).length;
  let words = [...heading];
  const isTooLong = (): boolean => words.join(" ").length > room;
  const dropUnneeded = (candidates: readonly string[]): void => {
    for (const candidate of candidates) {
      const rest = words.toSpliced(words.indexOf(candidate), 1);
      if (isTooLong() && rest.some((word) => /\D/.test(word)) && rivalsWith(rest) <= rivalsWith(words)) words = rest;
    }
  };
  const abbreviate = (shortest: number): void => {
    while (isTooLong()) {
      const lengths = words.map((word) => (/\d$/.test(word) ? 0 : word.length));
      const at = lengths.indexOf(Math.max(...lengths));
      if (lengths[at] <= shortest) return;
      words[at] = words[at].slice(0, -1);
    }
  };
  dropUnneeded(words.filter((word) => FILLERS.includes(keyOf(word))));
  // The more headings have a word, the less it says about this one.
  dropUnneeded(words.filter((word) => rivalsWith([word]) > 0).sort((a, b) => rivalsWith([b]) - rivalsWith([a])));
  // Fewer words read better than words cut to a few letters.
  const leastLength = (): number => words.map((word) => word.slice(0, SHORTEST_STEMS[0])).join(" ").length;
  for (const word of words.toReversed()) if (leastLength() > room) dropUnneeded([word]);
  for (const shortest of SHORTEST_STEMS) abbreviate(shortest);
  const excess = words.join(" ").length - room;
  // What still tells it apart is more often at the end: a number, or a unit.
  return excess > 0
    ? [
        words.join("").slice(0, room - 2) +
          words
            .join("")
            .slice(room - 2)
            .slice(-2),
      ]
    : words;
}
