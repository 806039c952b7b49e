// Messages are shared with the command line, and some advise a flag or a command. The page has controls in their place.

const FLAG = /(?<![\w"-])--([a-z][a-z-]+)/g;
const COMMAND = /\bhds ([a-z]+)/g;
/** A clause runs to the next mark between clauses. Quoted text is the user's, and may hold anything. */
const CLAUSE = /(?:"[^"]*"|.)(?:"[^"]*"|(?![;:.] |, or |, and --|\n).)*/gs;
const CONTROLS: Partial<Record<string, string>> = {
  map: "the choice of headings",
  codepage: "the Code page option",
  "date-order": "the Dates option",
  memory: "the Memory option",
};
/** Advice that no control beside the message gives. */
const REWORDED: [RegExp, string][] = [
  [/run hds send again/g, "send the image again"],
  [/run init again/g, "open it again"],
  [/give its PIN with --pin/g, "enter its PIN"],
  [/build it with --memory (\w+)/g, "choose a memory of $1 and build it again"],
  [/build for a larger --memory/g, "choose a larger memory"],
];

function isAdvice(clause: string): boolean {
  const own = clause.replace(/"[^"]*"/g, "");
  return own.search(FLAG) >= 0 || own.search(COMMAND) >= 0;
}

function clausesOf(text: string): string[] {
  return REWORDED.reduce((all, [words, others]) => all.replace(words, others), text).match(CLAUSE) ?? [];
}

/** A suggestion without the clauses that name a flag or a command. It may be empty. */
export function pageSuggestion(text: string): string {
  const clauses = clausesOf(text).filter((clause) => !isAdvice(clause));
  return clauses.join("").replace(/^(?:[;:.]|, or) /, "");
}

/** The same for a message. Its first clause gives the cause and must stay, so there a flag becomes a control's name. */
export function pageMessage(text: string): string {
  const [first = "", ...others] = clausesOf(text);
  const control = (_: string, flag: string): string => CONTROLS[flag] ?? `the ${flag.replaceAll("-", " ")} option`;
  const cause = isAdvice(first) ? first.replace(FLAG, control).replace(COMMAND, "the $1 command") : first;
  const kept = cause + others.filter((clause) => !isAdvice(clause)).join("");
  return text.endsWith(".") ? kept.replace(/\.?$/, ".") : kept;
}
