// What a heading's words say about its column. Values decide wherever they can, so these are only hints.

const LATIN: Record<string, string> = Object.fromEntries(
  [
    "ß:ss æ:ae ø:o œ:oe ł:l đ:d ð:d þ:th ı:i",
    "а:a б:b в:v г:g ґ:g д:d е:e є:ye ж:zh з:z и:i і:i ј:j к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f х:kh ц:ts",
    "ч:ch ш:sh щ:shch ъ: ы:y ь: э:e ю:yu я:ya",
    "α:a β:v γ:g δ:d ε:e ζ:z η:i θ:th ι:i κ:k λ:l μ:m ν:n ξ:x ο:o π:p ρ:r σ:s ς:s τ:t υ:y φ:f χ:ch ψ:ps ω:o",
  ].flatMap((line) => line.split(" ").map((pair) => pair.split(":"))),
);

/** The words of a heading, whether it is written `Fork length`, `fork_length` or `forkLength`. */
export function wordsOf(heading: string): string[] {
  return (
    heading.replace(/(?<=\p{Ll}{2})(?=\p{Lu})|(?<=[\d\p{Lu}]{2})(?=\p{Lu}\p{Ll}{2})/gu, " ").match(/[\p{L}\p{N}]+/gu) ??
    []
  );
}

/** In small ASCII letters. Words of scripts that have no such spelling are left out. */
export function asciiWordsOf(heading: string): string[] {
  const plain = wordsOf(heading).join(" ").toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
  return plain.replace(/[^ -~]/gu, (letter) => LATIN[letter] ?? " ").match(/[a-z\d]+/g) ?? [];
}

const SIZE = /weight|gewicht|poids|peso|vekt|vikt|vaegt|length|height|\b(wt|kg|lbs?|mm|cm|ves)\b/;

/** Each is matched against the heading's ASCII words, with a space between them. */
const TOPICS = {
  electronicTag: /eid\b|rfid|chip|transponder|electronic|\bpit\b|\biso\b/,
  animalId:
    /tag|\b(vid|visual|ear|animal|cow|calf|ewe|lamb|pig|sow|goat|fish|bird|sheep|subject|individual)\b|crotal|boucle|ohrmarke|oormerk|birka|tier/,
  anyId: /\b(id|no|nr|n[uo]m(b|m)?ero?|mark|code)\b/,
  relative: /\b(dam|sire|mother|father|parent|foster|mutter|vater|mere|pere|madre|padre|mor|far)\b|^(dam|sire|mother)/,
  group: /\b(pen|flock|herd|mob|group|lot|batch|farm|site|antenna|reader|type|class|colou?r|status|count)\b/,
  secondary: /\b(old|previous|second|2nd|2|other|spare)\b/,
  date: /(?<!up|i)date|datum|fecha|^(dat[ao]|day)$|\b(born|dob|geboren|dato)\b|^birth(day)?$/,
  birth: /birth|\b(born|dob)\b|gebo|gebu|naiss|nacim/,
  // Dates that follow from an event, or come before it.
  otherDay: /withdr|withh|\b(whp|esi|until|due|next|last|prev(ious)?|end|exit|expected)\b|expir|wartezeit/,
  time: /time|\b(hour|heure|hora|uhrzeit|zeit|tijd|tid)\b/,
  size: SIZE,
  measure: new RegExp(`${SIZE.source}|temp|dose|cost|price|\\bml\\b`),
  count: /\b(count|score|age|bcs|litter|qty)\b/,
  sex: /^(sex|gender|geschlecht|sexe|sexo)$/,
  trait: /\b(sex|gender|breed|species|name|rasse|race|ras|stock|origin)\b/,
  remark: /note|comment|remark/,
};

export type Topic = keyof typeof TOPICS;

export function topicsOf(heading: string): ReadonlySet<Topic> {
  const text = asciiWordsOf(heading).join(" ");
  return new Set((Object.keys(TOPICS) as Topic[]).filter((topic) => TOPICS[topic].test(text)));
}
