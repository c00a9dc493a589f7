import type { Edit, Json } from "cardo";

/** A recipe whose keys are all dotted and in lower case, so that each setting has one place. */
export type FlatRecipe = Readonly<Record<string, Json>>;

const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

const isObject = (value: unknown): value is FlatRecipe =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function flatEntries(group: FlatRecipe, prefix: string): [string, Json][] {
  return Object.entries(group).flatMap(([name, value]): [string, Json][] => {
    const key = prefix + name.toLowerCase();
    return isObject(value) ? flatEntries(value, `${key}.`) : [[key, value]];
  });
}

/** Throws unless the text is a JSON object. A seed with more digits than a number holds is kept as text. */
export function parseRecipe(text: string): FlatRecipe {
  // This comes first because the pattern takes linear time only on valid JSON.
  if (!isObject(JSON.parse(text))) throw new SyntaxError("a recipe must be a JSON object");
  const exact = text.replace(stringOrNumber, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
  );
  return Object.fromEntries(flatEntries(JSON.parse(exact) as FlatRecipe, ""));
}

/** The edits stay. The hash goes if anything changes, as it names the old plan. */
export function withChanges(recipe: FlatRecipe, changes: FlatRecipe): FlatRecipe {
  if (Object.keys(changes).length === 0) return recipe;
  return Object.fromEntries(Object.entries({ ...recipe, ...changes }).filter(([key]) => key !== "hash"));
}

export const editsOf = ({ edits }: FlatRecipe): Edit[] => (Array.isArray(edits) ? (edits as Edit[]) : []);

export const editCount = (recipe: FlatRecipe): number => editsOf(recipe).length;
