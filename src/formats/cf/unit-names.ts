// The words that units are spelled with: those of UDUNITS-2 that this field uses, and those of its data products.

/** Exponents of metre, kilogram, second, kelvin and radian. */
export type Powers = readonly [number, number, number, number, number];

/** A value x in this unit is x * scale + offset in SI units. */
export interface Unit {
  readonly scale: number;
  readonly offset: number;
  readonly powers: Powers;
}

export const NO_POWERS: Powers = [0, 0, 0, 0, 0];
const LENGTH: Powers = [1, 0, 0, 0, 0];
const MASS: Powers = [0, 1, 0, 0, 0];
const TIME: Powers = [0, 0, 1, 0, 0];
const TEMPERATURE: Powers = [0, 0, 0, 1, 0];
const ANGLE: Powers = [0, 0, 0, 0, 1];
const SPEED: Powers = [1, 0, -1, 0, 0];
const PRESSURE: Powers = [-1, 1, -2, 0, 0];
const FORCE: Powers = [1, 1, -2, 0, 0];
const ENERGY: Powers = [2, 1, -2, 0, 0];
const POWER: Powers = [2, 1, -3, 0, 0];

/** Lower-case spellings, since products write M/S, MB and DEG C. So MB is a millibar, and C and F are temperatures. */
const SPELLINGS: readonly (readonly [names: string, powers: Powers, scale: number, offset?: number])[] = [
  ["m meter metre gpm", LENGTH, 1],
  ["km", LENGTH, 1e3],
  ["dm", LENGTH, 0.1],
  ["cm", LENGTH, 0.01],
  ["mm", LENGTH, 1e-3],
  ["ft foot feet", LENGTH, 0.3048],
  ["in inch inches", LENGTH, 0.0254],
  ["fathom", LENGTH, 1.8288],
  ["mi mile", LENGTH, 1609.344],
  ["nmi nautical_mile", LENGTH, 1852],
  ["kg kilogramme", MASS, 1],
  ["g gr gm gram gramme", MASS, 1e-3],
  ["mg", MASS, 1e-6],
  ["s sec secs second", TIME, 1],
  ["ms msec", TIME, 1e-3],
  ["us μs usec", TIME, 1e-6],
  ["ns", TIME, 1e-9],
  ["min mins minute", TIME, 60],
  ["h hr hrs hour", TIME, 3600],
  ["d day", TIME, 86400],
  ["week", TIME, 604800],
  ["hz hertz", [0, 0, -1, 0, 0], 1],
  ["k kelvin degk", TEMPERATURE, 1],
  ["c oc degc celsius celcius centigrade", TEMPERATURE, 1, 273.15],
  ["f degf fahrenheit", TEMPERATURE, 5 / 9, (459.67 * 5) / 9],
  ["rad radian", ANGLE, 1],
  ["deg degree arc_degree angular_degree grad", ANGLE, Math.PI / 180],
  ["mps", SPEED, 1],
  ["kph kmh kmph", SPEED, 1 / 3.6],
  ["mph", SPEED, 0.44704],
  ["kn kt kts knot knoten", SPEED, 1852 / 3600],
  ["pa pascal", PRESSURE, 1],
  ["hpa mb mbar mbars", PRESSURE, 100],
  ["kpa cb cbar", PRESSURE, 1e3],
  ["db dbar dbars", PRESSURE, 1e4],
  ["bar", PRESSURE, 1e5],
  ["atm atmosphere", PRESSURE, 101325],
  ["mmhg", PRESSURE, 133.322387415],
  ["torr", PRESSURE, 101325 / 760],
  ["inhg", PRESSURE, 3386.389],
  ["psi", PRESSURE, 6894.757293168],
  ["n newton", FORCE, 1],
  ["dyn dyne", FORCE, 1e-5],
  ["j joule", ENERGY, 1],
  ["kj", ENERGY, 1e3],
  ["mj", ENERGY, 1e6],
  ["w watt", POWER, 1],
  ["kw", POWER, 1e3],
  ["fraction frac nondim nondimensional dimensionless unitless none", NO_POWERS, 1],
  ["% percent percentage pct prozent", NO_POWERS, 0.01],
  ["tenths", NO_POWERS, 0.1],
  ["‰ ppt ppth permil permille psu pss", NO_POWERS, 1e-3],
  ["ppm", NO_POWERS, 1e-6],
];

const UNITS = new Map<string, Unit>(
  SPELLINGS.flatMap(([names, powers, scale, offset = 0]) =>
    names.split(" ").map((name) => [name, { scale, offset, powers }] as const),
  ),
);

/** Symbols in which the letter case is what tells mega from milli. */
const CASED = new Map<string, Unit>([
  ["MPa", { scale: 1e6, offset: 0, powers: PRESSURE }],
  ["Mm", { scale: 1e6, offset: 0, powers: LENGTH }],
  ["Mg", { scale: 1e3, offset: 0, powers: MASS }],
  ["mJ", { scale: 1e-3, offset: 0, powers: ENERGY }],
  ["mW", { scale: 1e-3, offset: 0, powers: POWER }],
  ["kN", { scale: 1e3, offset: 0, powers: FORCE }],
]);

const PREFIXES = { mega: 1e6, kilo: 1e3, hecto: 100, deci: 0.1, centi: 0.01, milli: 1e-3, micro: 1e-6, nano: 1e-9 };

/** Phrases, and the single words that stand for them. Earlier ones are replaced first. */
export const PHRASES: readonly (readonly [RegExp, string])[] = [
  [
    /(?:°|(?<![a-z])(?:deg(?:ree)?s?|grad))[ _.-]*(?:(c)(?:el[sc]ius|entigrade)?|(k)(?:elvin)?|(f)(?:ahrenheit)?)(?![a-z])/gi,
    "deg$1$2$3",
  ],
  [
    /^(?:°|deg(?:ree)?s?)[ _.]*(?:[net]|north|east|true)?(?: *\((?![ckf]\))[^)]*\)| (?:clockwise|from|true) .*)?$/i,
    "degree",
  ],
  [/^deg(?:ree)?s?[ _]*\(([ckf])\)$/i, "deg$1"],
  [/\b(in|mm)(?:ch|ches)?[ _]+(?:of[ _])?(?:hg|mercury)\b/gi, "$1hg"],
  [
    /\b(?:practical[ _]salinity[ _](?:units?|scale)|pss-?(?:19)?78|parts[ _]per[ _]thousand|per[ _]mille?)\b|^[0o]\/[0o]{2}$/gi,
    "ppt",
  ],
  [/^(?:% ?rh|per cent)$/i, "%"],
  [/^(?:[([]?0 ?(?:-|to|\.\.|,) ?1[)\]]?|-|~|no units?|non-dimensional)$/i, "1"],
  [/\bnautical mile/gi, "nautical_mile"],
  [/[ _]per[ _]/gi, "/"],
  [/\bsquare[ _](met(?:er|re))s?\b/gi, "$12"],
  [/\bcubic[ _](met(?:er|re))s?\b/gi, "$13"],
  [/(?<=[a-z\d])_(?=[a-z]+-\d)/gi, " "],
];

/** The unit that one word names, allowing for a plural and a spelled-out prefix. */
export function unitNamed(word: string): Unit | undefined {
  const name = word.toLowerCase();
  const plain = (text: string): Unit | undefined =>
    UNITS.get(text) ?? (text.length > 3 && text.endsWith("s") ? UNITS.get(text.slice(0, -1)) : undefined);
  const known = CASED.get(word) ?? plain(name);
  if (known) return known;
  for (const [prefix, factor] of Object.entries(PREFIXES)) {
    const base = name.startsWith(prefix) ? plain(name.slice(prefix.length)) : undefined;
    if (base?.offset === 0) return { ...base, scale: base.scale * factor };
  }
  return undefined;
}
