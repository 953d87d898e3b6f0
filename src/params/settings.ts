import { errorAt, excerpt, type Statement, where } from "./lines.js";

/** What one statement says of one parameter. */
export interface Setting {
  readonly statement: Statement;
  readonly form: "assign" | "define" | "undef";
  /** The value as written; empty if there is none. */
  readonly text: string;
}

/** The setting that a statement makes for `path` ("NAME" or "BLOCK%NAME"), if it is about that parameter. */
export function settingOf(statement: Statement, path: string): Setting | undefined {
  const [block, name] = splitPath(path);
  const body = bodyInBlock(statement, block);
  if (body === undefined || !` ${body} `.includes(` ${name} `)) return undefined;
  const directive = directiveOf(statement, body);
  const assignment = assignmentOf(body);
  if (directive && assignment) {
    throw errorAt(statement, `${excerpt(statement.text)} has both #${directive.form} and '='. Use one or the other.`);
  }
  const found = directive ?? assignment;
  if (!found) {
    throw errorAt(statement, `${excerpt(statement.text)} gives ${name} no value. Write '${name} = VALUE'.`);
  }
  return found.name === name ? { statement, form: found.form, text: found.text } : undefined;
}

/** Statements, arranged so that finding those about one parameter takes no longer in a long file. */
export class SettingIndex {
  /** By "BLOCK%WORD", for each word that could be the name. */
  private readonly byWord = new Map<string, Statement[]>();

  constructor(statements: readonly Statement[]) {
    for (const statement of statements) {
      const [prefix, rest] = splitPath(statement.body);
      this.add(statement, statement.block, statement.body);
      if (prefix !== "") this.add(statement, prefix.trimEnd(), rest);
    }
  }

  /** What the statements say of "NAME" or "BLOCK%NAME", in order. */
  settingsOf(path: string): Setting[] {
    const statements = this.byWord.get(splitPath(path).join("%")) ?? [];
    return statements.flatMap((statement) => settingOf(statement, path) ?? []);
  }

  private add(statement: Statement, block: string, text: string): void {
    for (const word of text.split(" ")) {
      const known = this.byWord.get(`${block}%${word}`);
      if (!known) this.byWord.set(`${block}%${word}`, [statement]);
      else if (known.at(-1) !== statement) known.push(statement);
    }
  }
}

/** The path of the parameter that a statement sets, if it has the form of a setting. */
export function pathOf(statement: Statement): string | undefined {
  const name = (directiveOf(statement, statement.body) ?? assignmentOf(statement.body))?.name;
  if (name === undefined || !/^[A-Za-z]\S*$/.test(name)) return undefined;
  return name.includes("%") || statement.block === "" ? name : `${statement.block}%${name}`;
}

/**
 * The setting in force among several for one parameter. An override wins wherever it stands.
 * Any other repeat must agree as text with the setting in force at that point.
 */
export function settingInForce(
  path: string,
  settings: readonly Setting[],
  warn: (message: string) => void,
): Setting | undefined {
  let current: Setting | undefined;
  let plainSeen = false;
  for (const setting of settings) {
    const { statement } = setting;
    if (current === undefined) {
      current = setting;
    } else if (statement.override && !current.statement.override) {
      warn(`${where(statement)}: ${excerpt(statement.body)} overrides ${where(current.statement)}.`);
      current = setting;
    } else if (!statement.override && !plainSeen) {
      warn(`${where(statement)}: ${path} is ignored here, as ${where(current.statement)} overrides it.`);
      continue;
    } else {
      requireAgreement(path, current, setting);
      warn(`${where(statement)}: ${path} repeats ${where(current.statement)}.`);
    }
    plainSeen ||= !statement.override;
  }
  return current;
}

function requireAgreement(path: string, earlier: Setting, later: Setting): void {
  if (earlier.text === later.text && (earlier.form === "undef") === (later.form === "undef")) return;
  const remedy = earlier.statement.override ? "Remove one of them." : "Remove one, or begin this line with #override.";
  throw errorAt(
    later.statement,
    `${path} is set twice: ${excerpt(later.statement.text)} conflicts with ` +
      `${excerpt(earlier.statement.text)} at ${where(earlier.statement)}. ${remedy}`,
  );
}

function splitPath(path: string): [block: string, name: string] {
  const mark = path.lastIndexOf("%");
  return [path.slice(0, Math.max(mark, 0)), path.slice(mark + 1)];
}

/** The statement as seen from inside `block`: it either stands in that block or begins with its whole path. */
function bodyInBlock(statement: Statement, block: string): string | undefined {
  const [prefix, rest] = splitPath(statement.body);
  if (prefix !== "" && prefix.trimEnd() === block) return rest;
  return statement.block === block ? statement.body : undefined;
}

type Parts = Omit<Setting, "statement"> & { readonly name: string };

function directiveOf(statement: Statement, body: string): Parts | undefined {
  const match = /^(#?)(define|undef) [^A-Za-z]*(\S*) ?(.*)$/s.exec(body);
  if (!match || (match[1] === "" && !statement.override)) return undefined;
  const form = match[2] as "define" | "undef";
  return { form, name: match[3], text: form === "define" ? match[4].trim() : "" };
}

function assignmentOf(body: string): Parts | undefined {
  const equals = body.indexOf(" = ");
  if (equals < 1) return undefined;
  // The name starts at the first letter, so "# DT = 60" is a setting and no comment.
  const name = body.slice(0, equals).replace(/^[^A-Za-z]+/, "");
  return { form: "assign", name: name.trimEnd(), text: body.slice(equals + 3).trim() };
}
