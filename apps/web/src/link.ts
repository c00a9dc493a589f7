// A link is the page's address, then "#recipe=", then the recipe's JSON, percent-encoded. No server sees that part.

import { Failure } from "./failure.js";
import { type FlatRecipe, parseRecipe } from "./recipe.js";

const prefix = "#recipe=";

export function linkTo(recipe: FlatRecipe): string {
  return new URL(prefix + encodeURIComponent(JSON.stringify(recipe)), location.href).href;
}

/** The recipe in the page's address, if that has a fragment. */
export function linkedRecipe(): FlatRecipe | undefined {
  if (location.hash === "") return undefined;
  if (!location.hash.startsWith(prefix)) throw new Failure("This link is damaged: it holds no recipe.");
  try {
    return parseRecipe(decodeURIComponent(location.hash.slice(prefix.length)));
  } catch {
    throw new Failure("This link is damaged: its recipe cannot be read. Was it cut short when it was copied?");
  }
}
