import { create, element, fill, setHidden } from "./dom.js";

const field = element("link", HTMLInputElement);
const button = element("share", HTMLButtonElement);
const invitation = button.textContent;

/** Any link on offer was to another city, so it goes. */
export function showHash(hash: string): void {
  element("hash", HTMLElement).textContent = hash;
  setHidden(field, true);
  button.textContent = invitation;
}

export async function offerLink(link: string): Promise<void> {
  fill(field, link);
  field.hidden = false;
  try {
    await navigator.clipboard.writeText(link);
    button.textContent = "Link copied";
  } catch {
    // A page that is served without HTTPS has no clipboard.
    button.textContent = "Copy the link below";
    field.focus();
    field.select();
  }
}

export function saveFile(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/octet-stream" }));
  create("a", { href, download: name }).click();
  // The browser gives no sign of when it has read the file.
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 30_000);
}
