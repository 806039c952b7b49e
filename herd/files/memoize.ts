const MOST_REMEMBERED = 20_000;

/** A herd has few different dates, weights and breeds, so most cells need not be read a second time. */
export function memoize<Result>(read: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    const known = results.get(text);
    if (known !== undefined) return known;
    const result = read(text);
    if (results.size < MOST_REMEMBERED) results.set(text, result);
    return result;
  };
}
