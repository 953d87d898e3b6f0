/** The values of each variable, by "group/name" in lower case. Quotes are removed. */
export type Namelists = ReadonlyMap<string, readonly string[]>;

const TOKEN = /!.*|"(?:[^"]|"")*"|'(?:[^']|'')*'|([A-Za-z]\w*)\s*(?:\(\s*(\d+)?[^)]*\))?\s*=|\/|[^\s,/!"']+/g;

/** Reads a file of Fortran namelists, such as input.nml. Text between the groups is skipped, as Fortran skips it. */
export function parseNamelists(text: string): Namelists {
  const found = new Map<string, string[]>();
  for (const start of text.matchAll(/^[ \t]*[&$](?!end\b)(\w+)/gim)) {
    let values: string[] = [];
    let next = 0;
    for (const [token, name, index] of text.slice(start.index + start[0].length).matchAll(TOKEN)) {
      if (/^[/&$]/.test(token)) break;
      if (name !== undefined) {
        const key = `${start[1]}/${name}`.toLowerCase();
        values = found.get(key) ?? [];
        found.set(key, values);
        next = Math.max(0, Number(index ?? 1) - 1);
      } else if (!token.startsWith("!")) {
        values[next++] = unquoted(token);
      }
    }
  }
  return found;
}

function unquoted(token: string): string {
  const quote = token[0];
  return quote === '"' || quote === "'"
    ? token
        .slice(1, -1)
        .replaceAll(quote + quote, quote)
        .trim()
    : token;
}
