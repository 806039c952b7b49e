// Shortens a list of ASCII texts by moving phrases that they repeat to its end.

/** A character from here on stands for the text with the number that is left after taking this away. */
export const PHRASE_MARK = 128;
/** Shorter ones save a byte or two, and each costs a search of the list. */
const SHORTEST_PHRASE = 4;

/** A phrase holds no other, so that reading one never nests more than once. */
function bestPhrase(texts: readonly string[]): string | undefined {
  const candidates = texts
    .flatMap((text) => text.split(/[^ -~]/))
    .flatMap((part) =>
      [...part].flatMap((_, start) =>
        Array.from({ length: part.length - start - SHORTEST_PHRASE + 1 }, (_, more) =>
          part.slice(start, start + SHORTEST_PHRASE + more),
        ),
      ),
    );
  const all = texts.join("\n");
  let best: { phrase?: string; saved: number } = { saved: 0 };
  for (const phrase of new Set(candidates)) {
    const saved = (all.split(phrase).length - 1) * (phrase.length - 1) - (phrase.length + 1);
    if (saved > best.saved) best = { phrase, saved };
  }
  return best.phrase;
}

export function withSharedPhrases(given: readonly string[]): string[] {
  let texts = [...given];
  const phrases: string[] = [];
  while (texts.length + phrases.length < PHRASE_MARK) {
    const phrase = bestPhrase(texts);
    if (phrase === undefined) break;
    const mark = String.fromCharCode(PHRASE_MARK + texts.length + phrases.length);
    texts = texts.map((text) => text.replaceAll(phrase, mark));
    phrases.push(phrase);
  }
  return [...texts, ...phrases];
}
