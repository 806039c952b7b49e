// Nothing in a file says which Windows code page it is in. Read in the wrong one, though, its words break the spelling
// rules of every language, so a page is certain when it alone gives plausible words.
import { type CodePage, codePageCharset } from "./codepages.js";

/** Where several pages give the same text, the first is reported. */
const PAGES: readonly CodePage[] = [1252, 1250, 1251, 1253];
const MOST_WORDS = 5000;
const LONGEST_WORD = 60;

/** The letters beyond a–z that one word may combine. */
const ALPHABETS = [
  "àâçéèêëîïôœùûüÿæ",
  "äöüßé",
  "áéíñóúüïàèòç",
  "áàâãçéêíóôõú",
  "àèéìíòóù",
  "åäöæøéèüšžõ",
  "áðéíóúýþæöø",
  "áéíóúëïöüâêîôûè",
  "ąćęłńóśźż",
  "áčďéěíňóřšťúůýž",
  "áäčďéíĺľňóôŕšťúýž",
  "áéíóöőúüű",
  "ăâîşţ",
  "čćđšž",
  "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
  "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
  "абвгдеёжзійклмнопрстуўфхцчшыьэюя",
  "абвгдђѓежзѕијклљмнњопрстћќуфхцчџш",
  "αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋφχψωώ",
];

const CONSONANT = "[bcdfghjklmnpqrstvwxz]";

/** Each matches a word, in small letters, that no language of its script would write. */
const MISSPELLINGS = [
  /[a-z].*[Ͱ-ӿ]|[Ͱ-ӿ].*[a-z]/,
  /^(?!żół)[ß-ž]{3,}$/,
  /^[ĺŕńňěůąęő]$|^[ĺŕńěůąę]|[ĺŕ]$|[aeiouy][ĺŕůě]|[ĺŕ][aeiouy]|ń[aeiouáéíó]|ăo|[cghjklrsz]ě/,
  new RegExp(`[bcdfgjlmnrsvz]ř(${CONSONANT}|$)|řr|[bcdfgjkmpstv][čć]${CONSONANT}.`),
  /ñ([^aeiouáéíóú]|$)|è[aeiouáíý]|[aouáí]ø|ø[áíìý]|^ù|ù[a-z]|èk/,
  new RegExp(`[a-z]č(r|m|vr)es?$|${CONSONANT}ć${CONSONANT}`),
  /^[ьъы]|^[ђѓѕљњћќџј]$|[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюяйьъ][ьы]|^[бвгджзйклмнпстфхцчшщь]{4,}$/,
  /ς.|[άέήίόύώ].*[άέήίόύώ]|^[βγδζθκλμνξπρστφχψς]{4,}$|^[ϊϋ]|[βγδζθκλμνξπρστφχψ][ϊϋ]|...[βγδζθξπφχψ]$/,
];

/** Greek in small letters marks the stress of every word with two syllables. */
const UNSTRESSED_GREEK = /^[Α-Ω]?[α-ω]*[αεηιουω][βγδζθκλμνξπρστφχψ]+[αεηιουω][α-ω]*$/;
const CAPITAL_AFTER_SMALL = /\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}/u;
const SIGN_INSIDE_WORD =
  /\p{L}[^\p{L}\s’´–—…·»”“°®™©²³€]|\p{L}{3}³|[^\p{L}\s’´–—…·‘‚“„«»°¿¡€]\p{L}|\p{L}[°®™©²³€»”“]\p{L}|[ºª]\p{L}|[˘˛˝ˇ˙¸¨\ufffd]/u;

function isPlausible(text: string): boolean {
  if (SIGN_INSIDE_WORD.test(text) || CAPITAL_AFTER_SMALL.test(text)) return false;
  return (text.replace(/[ºªµ]/g, " ").match(/\p{L}+/gu) ?? []).every((word) => {
    const small = word.toLowerCase();
    const special = [...small.replace(/[a-z]/g, "")];
    if (!ALPHABETS.some((alphabet) => special.every((letter) => alphabet.includes(letter)))) return false;
    return !UNSTRESSED_GREEK.test(word) && !MISSPELLINGS.some((misspelling) => misspelling.test(small));
  });
}

interface Word {
  offset: number;
  bytes: Uint8Array;
}

const isWordByte = (byte: number): boolean => byte > 127 || ((byte | 32) >= 97 && (byte | 32) <= 122);

/** The different words that hold a byte beyond ASCII. Past the limit, only those that bring a new byte. */
function wordsBeyondAscii(bytes: Uint8Array): Word[] {
  const words = new Map<string, Word>();
  const seen = new Uint8Array(256);
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 128 || (words.size >= MOST_WORDS && seen[bytes[at]])) continue;
    let offset = at;
    while (offset > 0 && at - offset < LONGEST_WORD / 2 && isWordByte(bytes[offset - 1])) offset--;
    while (at < bytes.length && at - offset < LONGEST_WORD && isWordByte(bytes[at])) seen[bytes[at++]] = 1;
    const word = bytes.subarray(offset, at--);
    const key = String.fromCharCode(...word);
    if (!words.has(key)) words.set(key, { offset, bytes: word });
  }
  return [...words.values()];
}

export type CodePageGuess =
  | { page: CodePage }
  /** A word that stands in the way, and what it would be in each page, the likeliest first. */
  | { offset: number; length: number; readings: { page: CodePage; text: string }[] };

/** The bytes must include one beyond ASCII. */
export function guessCodePage(bytes: Uint8Array): CodePageGuess {
  const words = wordsBeyondAscii(bytes);
  const trials = PAGES.map((page) => {
    const { characters } = codePageCharset(page);
    const texts = words.map((word) => Array.from(word.bytes, (byte) => characters[byte] || "\ufffd").join(""));
    return { page, texts, faults: texts.filter((text) => !isPlausible(text)).length };
  }).sort((a, b) => a.faults - b.faults);
  const [best] = trials;
  const differs = (texts: string[]): number => texts.findIndex((text, index) => text !== best.texts[index]);
  const rivals = trials.filter((trial) => trial.faults <= 3 * best.faults && differs(trial.texts) >= 0);
  if (rivals.length === 0 && best.faults <= words.length / 10) return { page: best.page };
  const index = rivals.length > 0 ? differs(rivals[0].texts) : best.texts.findIndex((text) => !isPlausible(text));
  const readings = trials.map(({ page, texts }) => ({ page, text: texts[index] }));
  return { offset: words[index].offset, length: words[index].bytes.length, readings };
}
